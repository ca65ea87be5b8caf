with catches as (
    select catches.*
    from {{ ref('stg_survey__catches') }} as catches
    where {{ is_target('catches.species') }}
),

weights as (
    select
        tow_id,
        count(catch_kg) = count(*) as is_weighed,
        coalesce({{ ordered('sum', 'catch_kg') }} filter (where sex = 'male'), 0) as male_kg,
        coalesce({{ ordered('sum', 'catch_kg') }} filter (where sex = 'female'), 0) as female_kg,
        coalesce({{ ordered('sum', 'catch_kg') }} filter (where sex is null), 0) as unsexed_kg
    from catches
    group by tow_id
),

unusable as (
    select
        tow_id,
        max(rule) as rule
    from {{ ref('int_survey__unknown_catches') }}
    where {{ is_target('species') }}
    group by tow_id
),

misspelt as (
    select distinct catches.tow_id
    from {{ ref('stg_survey__catches') }} as catches
    where {{ resembles_target('catches.species') }}
),

measured as (
    select distinct lengths.tow_id
    from {{ source('raw', 'survey_lengths') }} as lengths
    where {{ is_target('lengths.species') }} and lengths.count is distinct from 0
)

select
    tows.tow_id,
    weights.tow_id is not null as is_recorded,
    tows.tow_id in (select any_species.tow_id from {{ ref('stg_survey__catches') }} as any_species) as has_catch_row,
    -- A sorted tow with no row caught none, and that zero belongs in the means.
    coalesce(weights.male_kg, 0) as male_kg,
    coalesce(weights.female_kg, 0) as female_kg,
    coalesce(weights.unsexed_kg, 0) as unsexed_kg,
    case
        when not coalesce(tows.is_sorted, false) then 'catch_not_sorted'
        when unusable.rule is not null then unusable.rule
        when misspelt.tow_id is not null then 'catch_species_misspelt'
        when measured.tow_id is not null and weights.tow_id is null then 'catch_not_weighed'
        when not weights.is_weighed then 'catch_not_weighed'
    end as unknown_because
from {{ ref('stg_survey__tows') }} as tows
left join weights on tows.tow_id = weights.tow_id
left join misspelt on tows.tow_id = misspelt.tow_id
left join measured on tows.tow_id = measured.tow_id
left join unusable on tows.tow_id = unusable.tow_id
