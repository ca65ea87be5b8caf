with strata as (
    select
        year,
        species,
        stratum,
        {{ ordered('avg', 'density_kg_km2') }} as density_kg_km2,
        bool_or(is_other_gear) as is_other_gear
    from {{ ref('int_survey__species_densities') }}
    where species in (select caught.species from {{ ref('int_bycatch__catches') }} as caught)
    group by year, species, stratum
),

sums as (
    select
        strata.year,
        strata.species,
        {{ ordered('sum', 'strata.density_kg_km2 * areas.area_km2') }} / 1000 as survey_biomass_t,
        100 - 100 * {{ ordered('sum', 'areas.area_km2') }}
        filter (where areas.coverage = 'core' and strata.density_kg_km2 is not null) / (
            select {{ ordered('sum', 'core.area_km2') }} from {{ ref('stg_survey__strata') }} as core
            where core.coverage = 'core' and {{ is_in_force('core', 'strata.year') }}
        ) as unsampled_pct,
        bool_or(strata.is_other_gear) as is_other_gear
    from strata
    inner join {{ ref('stg_survey__strata') }} as areas
        on strata.stratum = areas.stratum and {{ is_in_force('areas', 'strata.year') }}
    group by strata.year, strata.species
)

select
    sums.year,
    sums.species,
    sums.survey_biomass_t,
    {% call merge_notes() %}
        case when sums.unsampled_pct > survey.unsampled_mark_pct
            then {{ note('unsampled_area_adds_nothing', area_pct='sums.unsampled_pct') }} end,
        case when sums.is_other_gear then {{ note('calibration_not_applied') }} end
    {% endcall %} as caveats
from sums
cross join {{ source('settings', 'survey') }} as survey
