{% set km2_per_nmi2 = (km_per_nmi() | float) ** 2 %}

with supplied as (
    select
        * exclude (file, line, is_unusual),
        'supplied' as origin
    from {{ own_series('supplied_stratum_densities') }} as series
),

towed as (
    select
        stratum,
        year,
        n_stations as n_tows,
        density_kg_km2 * {{ km2_per_nmi2 }} / 1000 as density_t_nmi2,
        density_se_kg_km2 * {{ km2_per_nmi2 }} / 1000 as density_se_t_nmi2,
        'computed' as origin
    from {{ ref('int_survey__stratum_biomass') }}
    where sex = 'total'
    qualify row_number() over (partition by stratum, year order by coverage) = 1
),

densities as (
    select * from supplied
    union all by name
    select towed.* from towed
    anti join supplied on towed.stratum = supplied.stratum and towed.year = supplied.year
),

surveys as (
    select distinct
        strata.stock,
        densities.year
    from densities
    inner join {{ ref('stg_survey__strata') }} as strata
        on densities.stratum = strata.stratum and {{ is_in_force('strata', 'densities.year') }}
    where coalesce(densities.density_t_nmi2, densities.biomass_t) is not null
)

select
    strata.stock,
    strata.region,
    coalesce(strata.ground, strata.stratum) as ground,
    strata.stratum,
    surveys.year,
    strata.area_km2 / {{ km2_per_nmi2 }} as area_nmi2,
    densities.* exclude (stratum, year) -- noqa: RF02
from surveys
{{ while_virgin('surveys') }}
inner join {{ ref('stg_survey__strata') }} as strata
    on surveys.stock = strata.stock and {{ is_in_force('strata', 'surveys.year') }}
left join densities on strata.stratum = densities.stratum and surveys.year = densities.year
