with nodes as (
    select * from {{ ref('int_survey__nodes') }}
    where exists (select 1 from {{ source('raw', 'survey_grid') }})
    qualify count(*) over () >= 100
),

sampled_nodes as (
    select * from nodes
    qualify row_number() over (partition by stock order by hash(x_km, y_km)) <= 25
),

spacings as (
    -- In a regular grid, a node's nearest neighbours are one side of its cell away, in each of two directions.
    select
        own.stock,
        own.area_km2,
        min(sqrt((own.x_km - other.x_km) ^ 2 + (own.y_km - other.y_km) ^ 2), 4) as sides_km
    from sampled_nodes as own
    inner join nodes as other on (own.x_km, own.y_km) <> (other.x_km, other.y_km)
    group by own.stock, own.area_km2, own.x_km, own.y_km
),

towed as (
    -- Many years of tows fill a stratum, so the cells that they fall in measure its area.
    select
        strata.stock,
        strata.stratum,
        strata.file,
        strata.area_km2,
        count(*) as n_tows,
        count(distinct [floor(tows.x_km / 10), floor(tows.y_km / 10)]) as n_cells,
        {{ ordered('sum', 'tows.biomass_share') }} as summed_share,
        strata.area_km2 / (100 * n_cells) as ratio
    from {{ ref('int_findings__tows') }} as tows
    inner join {{ ref('stg_survey__strata') }} as strata
        on tows.stratum = strata.stratum and {{ is_in_force('strata', 'tows.year') }}
    where strata.coverage = 'core'
    group by strata.stock, strata.stratum, strata.file, strata.area_km2
),

strata as (
    select
        *,
        summed_share / nullif(sum(summed_share::decimal(18, 9)) over (partition by stock), 0) as biomass_share,
        median(ratio) over () as usual_ratio,
        median(n_tows / n_cells) over () >= 1.5 and count(*) over () >= 3 and sum(n_tows) over () >= 500 as is_filled
    from towed
)

select
    'area_off_positions' as code,
    'survey_grid' as source,
    stock,
    (select min(given.file) from {{ source('raw', 'survey_grid') }} as given) as file,
    100 as share_pct,
    median(area_km2 / sides_km[1] / sides_km[3]) as ratio,
    0.01 as log_se,
    1 / ratio - 1 as change
from spacings
group by stock
having abs(ln(ratio)) > ln({{ threshold('unit_factor') }})
union all by name
select
    'area_off_positions' as code,
    'survey_strata' as source,
    stock,
    file,
    stratum as detail,
    0 as line,
    1 as n_rows,
    100 * greatest(biomass_share, biomass_share / (ratio / usual_ratio)) as share_pct,
    ratio / usual_ratio as ratio,
    biomass_share * (usual_ratio / strata.ratio - 1) as change
from strata
where
    is_filled and n_tows >= 30
    -- The cells on its edge make a narrow stratum seem much larger than it is.
    and strata.ratio / usual_ratio
    not between 1 / {{ threshold('outlier_factor') }} and {{ threshold('spread_factor') }}
union all by name
select
    'area_off_positions' as code,
    'survey_strata' as source,
    min(file) as file,
    count(*) as n_rows,
    100 as share_pct,
    min(usual_ratio) as ratio,
    1 / min(usual_ratio) - 1 as change
from strata
where is_filled
having min(usual_ratio) not between 1 / {{ threshold('outlier_factor') }} and {{ threshold('spread_factor') }}
