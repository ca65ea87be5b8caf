select
    stock,
    year,
    coverage,
    sex,
    {{ ordered('sum', 'biomass_t') }} as biomass_t,
    case
        when count(biomass_se_t) = count(biomass_t) then sqrt({{ ordered('sum', 'biomass_se_t ^ 2') }})
    end as biomass_se_t,
    {{ ordered('sum', 'area_km2') }} filter (where n_stations > 0) as sampled_area_km2,
    {{ ordered('sum', 'area_km2') }} as strata_area_km2,
    100 * {{ ordered('sum', 'if(n_stations = 0, area_km2, 0)') }} / {{ ordered('sum', 'area_km2') }} as unsampled_pct,
    string_agg(stratum, ', ' order by stratum) filter (where n_stations = 0) as unsampled_strata
from {{ ref('int_survey__stratum_biomass') }}
group by stock, year, coverage, sex
