with surfaces as (
    select distinct
        year,
        coverage,
        sex
    from {{ ref('int_survey__cells') }}
),

sampled as (
    select
        pool,
        year,
        coverage,
        sex,
        count(*) as n_stations,
        {{ ordered('avg', 'density_kg_km2') }} as density_kg_km2,
        {{ ordered('stddev_samp', 'density_kg_km2') }} as sd_kg_km2
    from {{ ref('int_survey__densities') }}
    group by pool, year, coverage, sex
),

pools as (
    select
        strata.stock,
        strata.pool as stratum,
        surfaces.*,
        {{ ordered('sum', 'strata.area_km2') }} as area_km2
    from {{ ref('stg_survey__strata') }} as strata
    inner join surfaces
        on strata.coverage in ('core', surfaces.coverage) and {{ is_in_force('strata', 'surfaces.year') }}
    group by all
),

strata as (
    select
        pools.*,
        coalesce(sampled.n_stations, 0) as n_stations,
        sampled.density_kg_km2,
        sampled.sd_kg_km2,
        sampled.sd_kg_km2 / nullif(sampled.density_kg_km2, 0) as cv
    from pools
    left join sampled
        on
            pools.stratum = sampled.pool
            and pools.year = sampled.year
            and pools.coverage = sampled.coverage
            and pools.sex = sampled.sex
)

select
    stock,
    year,
    coverage,
    sex,
    stratum,
    area_km2,
    n_stations,
    density_kg_km2,
    -- One tow says nothing of spread, and zero would claim certainty.
    coalesce(sd_kg_km2, {{ ordered('avg', 'cv') }} over cell * density_kg_km2)
    / sqrt(n_stations) as density_se_kg_km2
from strata
where stock is not null
window cell as (partition by stock, year, coverage, sex)
