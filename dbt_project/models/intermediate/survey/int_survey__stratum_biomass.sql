with strata as (
    select
        strata.* exclude (density_kg_km2, density_se_kg_km2),
        case when not cells.is_unsexed then strata.density_kg_km2 end as density_kg_km2,
        case when not cells.is_unsexed then strata.density_se_kg_km2 end as density_se_kg_km2
    from {{ ref('int_survey__strata') }} as strata
    inner join {{ ref('int_survey__cells') }} as cells on {{ same_cell('strata', 'cells') }}
)

select
    strata.*,
    settings.availability_factor,
    settings.availability_factor * strata.area_km2 * strata.density_kg_km2 / 1000 as biomass_t,
    settings.availability_factor * strata.area_km2 * strata.density_se_kg_km2 / 1000 as biomass_se_t
from strata
cross join {{ source('settings', 'survey') }} as settings
