with strata as (
    select
        species,
        year,
        stratum,
        count(density_kg_km2) as n_stations,
        count(*) - count(density_kg_km2) as n_not_weighed,
        {{ ordered('avg', 'density_kg_km2') }} as density_kg_km2,
        {{ ordered('avg', 'density_kg_km2 * swept_area_km2') }} as catch_kg_tow,
        bool_or(is_other_gear) as is_other_gear
    from {{ ref('int_ecosystem__catches') }}
    where stratum is not null
    group by species, year, stratum
),

core as (
    select
        listed.*,
        years.year,
        list_sum(list_sort(list(listed.area_km2) over (partition by listed.stock, years.year))) as stock_km2
    from {{ ref('stg_survey__strata') }} as listed
    inner join (select distinct year from strata) as years on {{ is_in_force('listed', 'years.year') }} -- noqa: ST05
    where listed.coverage = 'core' and listed.stock is not null
),

means as (
    select
        core.stock,
        strata.species,
        strata.year,
        sum(strata.n_stations)::bigint as n_stations,
        sum(strata.n_not_weighed) as n_not_weighed,
        {{ ordered('sum', 'core.area_km2') }} filter (where strata.n_stations > 0) as area_km2,
        {{ ordered('sum', 'core.area_km2 * strata.density_kg_km2') }} as biomass_kg,
        {{ ordered('sum', 'core.area_km2 * strata.catch_kg_tow') }} as catch_kg_km2_tow,
        max(core.stock_km2) as stock_km2,
        bool_or(strata.is_other_gear) as is_other_gear
    from strata
    inner join core on strata.stratum = core.stratum and strata.year = core.year
    group by all
)

select
    means.stock,
    means.species,
    means.year,
    means.n_stations,
    means.catch_kg_km2_tow / means.area_km2 as catch_kg_tow,
    means.biomass_kg / means.area_km2 as density_kg_km2,
    means.biomass_kg / 1000 as biomass_t,
    {{ anomaly('means.biomass_kg / means.area_km2', 'means.stock, means.species') }} as anomaly_sd,
    case when means.n_stations = 0 then {{ note('species_not_weighed') }} end as reason,
    {% call merge_notes() %} -- noqa: LT02
        {{ findings('survey', is_about('means') ~ " and finding.source = 'survey_tows'") }},
        case when 100 - 100 * means.area_km2 / means.stock_km2 > survey.unsampled_mark_pct then {{ note(
            'unsampled_area_adds_nothing', area_pct='100 - 100 * means.area_km2 / means.stock_km2'
        ) }} end,
        case when means.n_not_weighed > 0
            then {{ note('unweighed_tows_left_out', n_tows='means.n_not_weighed') }} end,
        case when means.is_other_gear then {{ note('calibration_not_applied') }} end
    {% endcall %} as caveats,
    {{ is_provisional('means.year') }} as is_provisional
from means
cross join {{ source('settings', 'survey') }} as survey
order by means.stock, means.species, means.year
