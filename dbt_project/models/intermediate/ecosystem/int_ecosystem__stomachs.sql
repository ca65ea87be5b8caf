with contents as (
    select
        stomachs.*,
        stomachs.prey is not null and not list_contains(diet.not_food, stomachs.prey) as is_food,
        coalesce({{ is_target('stomachs.prey') }}, false) as is_target,
        coalesce({{ resembles_target('stomachs.prey') }}, false) as is_misspelt
    from {{ source('raw', 'stomachs') }} as stomachs
    cross join {{ source('settings', 'diet') }} as diet
)

select
    stomach_id,
    min(predator) as predator,
    min(year) as year,
    min(length_cm) as length_cm,
    first(latitude_deg order by line) filter (where latitude_deg + longitude_deg is not null) as latitude_deg,
    first(longitude_deg order by line) filter (where latitude_deg + longitude_deg is not null) as longitude_deg,
    not bool_or(is_food) as is_empty,
    bool_or(is_target) as has_target,
    bool_or(is_misspelt) as has_misspelling,
    not bool_or(is_food and prey_g is null) as is_weighed,
    coalesce({{ ordered('sum', 'prey_g') }} filter (where is_food), 0) as prey_g,
    coalesce({{ ordered('sum', 'prey_g') }} filter (where is_target), 0) as target_g,
    case
        when stomach_id in (select lost.stomach_id from {{ source('rejected', 'stomachs') }} as lost)
            then 'stomach_has_rejected_row'
        when count(distinct row(predator, year, length_cm)) > 1 then 'stomach_of_several_fish'
        when bool_or(everted) then 'everted'
        when bool_or(prey is null and prey_g > 0) or (count(prey) = 0 and not bool_and(empty)) then 'contents_unknown'
        when bool_or(is_food and empty) then 'empty_but_has_prey'
    end as exclusion
from contents
group by stomach_id
