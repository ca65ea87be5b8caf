with surfaces as (
    select distinct
        year,
        coverage,
        sex
    from {{ ref('int_survey__cells') }}
),

sampled as (
    select
        stratum,
        year,
        coverage,
        sex,
        count(*) as n_stations,
        {{ ordered('avg', 'density_kg_km2') }} as density_kg_km2,
        {{ ordered('stddev_samp', 'density_kg_km2') }} as sd_kg_km2
    from {{ ref('int_survey__densities') }}
    group by stratum, year, coverage, sex
),

strata as (
    select
        strata.stock,
        strata.stratum,
        strata.area_km2,
        surfaces.*,
        coalesce(sampled.n_stations, 0) as n_stations,
        sampled.density_kg_km2,
        sampled.sd_kg_km2,
        sampled.sd_kg_km2 / nullif(sampled.density_kg_km2, 0) as cv
    from {{ source('raw', 'survey_strata') }} as strata
    inner join surfaces on strata.coverage in ('core', surfaces.coverage)
    left join sampled
        on
            strata.stratum = sampled.stratum
            and surfaces.year = sampled.year
            and surfaces.coverage = sampled.coverage
            and surfaces.sex = sampled.sex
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
