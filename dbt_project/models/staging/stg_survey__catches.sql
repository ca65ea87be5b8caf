with listed as (
    select
        catches.tow_id,
        catches.species,
        coalesce(categories.sex, catches.sex) as sex,
        categories.code as category,
        case
            when catches.catch_kg = 0 and catches.catch_n > 0 then null
            when catches.catch_kg is null and catches.catch_n = 0 then 0
            else catches.catch_kg
        end as catch_kg,
        catches.catch_n,
        catches.is_unusual,
        catches.file,
        catches.line
    from {{ source('raw', 'survey_catches') }} as catches
    left join {{ source('settings', 'survey_categories') }} as categories on catches.sex = categories.code
)

select
    listed.* replace (
        coalesce(listed.catch_kg, listed.catch_n * measured.catch_kg / nullif(measured.catch_n, 0)) as catch_kg
    ),
    false as is_from_lengths
from listed
-- A catch that was counted and not weighed takes the mean weight of its animals.
left join {{ ref('stg_survey__measured_catches') }} as measured
    on
        listed.tow_id = measured.tow_id and listed.species = measured.species
        and listed.sex is not distinct from measured.sex and listed.category is null
union all by name
select
    measured.tow_id,
    measured.species,
    nullif(measured.sex, 'unsexed') as sex,
    case when not measured.is_mostly_lost then measured.catch_kg end as catch_kg,
    measured.catch_n,
    false as is_unusual,
    measured.file,
    measured.line,
    true as is_from_lengths
from {{ ref('stg_survey__measured_catches') }} as measured
anti join {{ source('raw', 'survey_catches') }} as catches
    on measured.tow_id = catches.tow_id and measured.species = catches.species
where if(measured.is_mostly_lost, measured.is_whole_tow, not measured.is_whole_tow and measured.catch_n > 0)
