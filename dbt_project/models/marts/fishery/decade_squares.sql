with years as (
    select
        year,
        min(year) over decade as period_start,
        max(year) over decade as period_end,
        count(*) over decade as n_years
    from (select distinct year from {{ ref('int_fishery__observations') }}) as fished -- noqa: LT09
    where not {{ is_provisional('year') }}
    window decade as (partition by year // 10)
),

sizes as (
    select
        fishery.square_minutes as coarse_minutes,
        unnest(list_distinct([fishery.square_minutes, footprint.cell_minutes])) as square_minutes
    from {{ source('settings', 'fishery') }} as fishery
    cross join {{ source('settings', 'footprint') }} as footprint
),

placed as (
    select * from {{ ref('int_fishery__observations') }}
    where latitude_deg + longitude_deg is not null and effort_h > 0
),

raised as (
    select
        placed.stock,
        placed.year,
        1000 * min(fleet.landing_t) / nullif({{ ordered('sum', 'placed.catch_kg') }}, 0) as raising_factor
    from placed
    inner join {{ ref('int_fishery__annual') }} as fleet on {{ same_year('placed', 'fleet') }}
    group by placed.stock, placed.year
),

squares as (
    select
        years.period_start,
        years.period_end,
        sizes.square_minutes,
        {{ square_edge_deg('days.latitude_deg', 'sizes.square_minutes') }} as south_deg,
        {{ square_edge_deg('days.longitude_deg', 'sizes.square_minutes') }} as west_deg,
        {{ ordered('sum', 'annual.raising_factor * days.catch_kg') }} / 1000 / min(years.n_years) as catch_t,
        {{ ordered('sum', 'annual.raising_factor * days.effort_h') }} / min(years.n_years) as effort_h,
        count(distinct days.vessel_id) as n_vessels
    from placed as days
    inner join years on days.year = years.year
    inner join raised as annual on {{ same_year('days', 'annual') }}
    cross join sizes
    where
        annual.raising_factor is not null
        -- A day that names only its square would pile up in the cell at that square's centre.
        and (
            sizes.square_minutes >= sizes.coarse_minutes or (days.latitude_deg, days.longitude_deg) not in (
                select (centres.latitude_deg, centres.longitude_deg) from {{ source('raw', 'squares') }} as centres
            )
        )
    group by all
)

select
    * exclude (n_vessels),
    1000 * catch_t / nullif(effort_h, 0) as cpue_kg_h,
    {{ first_digit('catch_t') }} as catch_class_t,
    {{ first_digit('effort_h') }} as effort_class_h,
    {{ first_digit('cpue_kg_h') }} as cpue_class_kg_h,
    n_vessels
from squares
order by period_start, square_minutes, south_deg, west_deg
