with unusable as (
    {{ tows_with_unusable_rows('survey_tows', 'survey_catches') }}
),

recorded as (
    select
        tows.year,
        catches.species
    from {{ source('raw', 'survey_catches') }} as catches
    inner join {{ ref('stg_survey__tows') }} as tows on catches.tow_id = tows.tow_id
    union
    select
        tows.year,
        target.target_species as species
    from {{ ref('stg_survey__tows') }} as tows
    cross join {{ source('settings', 'target_species') }} as target
)

-- A row whose species could not be read may have been of the target, or of any species that its tow lacks.
select unusable.* replace (recorded.species as species) -- noqa: RF02
from unusable
inner join {{ ref('stg_survey__tows') }} as tows on unusable.tow_id = tows.tow_id
inner join recorded on tows.year = recorded.year and coalesce(unusable.species, recorded.species) = recorded.species
where
    unusable.species is not null or {{ is_target('recorded.species') }} or not exists (
        select 1 from {{ source('raw', 'survey_catches') }} as catches
        where catches.tow_id = unusable.tow_id and catches.species = recorded.species
    )
