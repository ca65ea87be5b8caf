with tows as (
    select * from {{ ref('int_survey__tows') }}
    -- These rules are about the target's catch alone.
    where
        stratum in (select strata.stratum from {{ source('raw', 'survey_strata') }} as strata)
        and coalesce(exclusion, '') in (
            '', 'catch_row_rejected', 'catch_species_misspelt', 'catch_not_weighed', 'species_not_recorded'
        )
),

catches as (
    select
        tow_id,
        species,
        if(count(catch_kg) = count(*), {{ stable('sum', 'catch_kg') }}, null) as catch_kg
    from (
        select tow_id, species, catch_kg from {{ ref('stg_survey__catches') }} -- noqa: LT09
        union all by name
        select tow_id, species from {{ source('rejected', 'survey_catches') }} -- noqa: LT09
    ) as known_and_lost
    where
        species in (
            select caught.species from {{ ref('int_bycatch__catches') }} as caught
            where not caught.is_target
        )
    group by tow_id, species
),

recorded as (
    select distinct
        tows.year,
        catches.species
    from catches
    inner join tows on catches.tow_id = tows.tow_id
),

strata as (
    select
        recorded.year,
        recorded.species,
        tows.stratum,
        {{ stable('avg', 'if(catches.tow_id is null, 0, catches.catch_kg) / tows.swept_area_km2') }} as density_kg_km2,
        bool_or(tows.calibration_factor <> 1) as is_other_gear
    from recorded
    inner join tows on recorded.year = tows.year
    left join catches on tows.tow_id = catches.tow_id and recorded.species = catches.species
    group by recorded.year, recorded.species, tows.stratum
),

sums as (
    select
        strata.year,
        strata.species,
        {{ stable('sum', 'strata.density_kg_km2 * areas.area_km2') }} / 1000 as survey_biomass_t,
        100 - 100 * sum(areas.area_km2) filter (where areas.coverage = 'core' and strata.density_kg_km2 is not null) / (
            select sum(core.area_km2) from {{ source('raw', 'survey_strata') }} as core
            where core.coverage = 'core'
        ) as unsampled_pct,
        bool_or(strata.is_other_gear) as is_other_gear
    from strata
    inner join {{ source('raw', 'survey_strata') }} as areas on strata.stratum = areas.stratum
    group by strata.year, strata.species
)

select
    sums.year,
    sums.species,
    sums.survey_biomass_t,
    {% call caveats() %}
        case when sums.unsampled_pct > survey.unsampled_mark_pct
            then format('{:.0f}% of the survey''s area has no tow, and adds no biomass', sums.unsampled_pct) end,
        case when sums.is_other_gear then 'the survey''s calibration is the target''s, and is not applied here' end
    {% endcall %} as caveats
from sums
cross join {{ source('settings', 'survey') }} as survey
