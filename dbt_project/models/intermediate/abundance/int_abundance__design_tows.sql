with measured as (
    select
        tow_id,
        year,
        list(distinct sex) as sexes
    from {{ ref('int_abundance__tow_lengths') }}
    group by tow_id, year
),

tows as (
    select
        tows.*,
        if(exists (select 1 from {{ ref('stg_survey__strata') }}), tows.pool, tows.stock) as design_stratum,
        -- A tow's lengths would give a false zero for a sex that was caught in quantity and not measured.
        coalesce(
            list_contains(measured.sexes, 'unsexed')
            or if(list_contains(measured.sexes, 'male'), 0, tows.male_density_kg_km2)
            + if(list_contains(measured.sexes, 'female'), 0, tows.female_density_kg_km2)
            <= tows.total_density_kg_km2 / 10,
            false
        ) and measured.tow_id is not null as is_measured
    from {{ ref('int_survey__tow_densities') }} as tows
    left join measured on tows.tow_id = measured.tow_id and tows.year = measured.year
    where tows.coverage = 'core' and tows.year in (select years.year from measured as years)
)

select
    tows.tow_id,
    tows.year,
    coalesce(design.stock, tows.stock) as stock,
    tows.design_stratum as stratum,
    design.area_km2,
    tows.total_density_kg_km2 as density_kg_km2,
    tows.is_measured
from tows
left join {{ ref('int_survey__design') }} as design on tows.year = design.year and tows.design_stratum = design.stratum
where design.stock is not null or tows.design_stratum = tows.stock
