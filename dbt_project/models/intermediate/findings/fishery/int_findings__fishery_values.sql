with days as (
    select * from {{ ref('int_fishery__days') }}
    where coalesce(exclusion, '') not in ('left_out', 'other_gear')
),

timed as (
    -- `days_unusable` judges the days that have no effort.
    select * from days
    where effort > 0
),

trips as (
    select
        trip_id,
        min(stock) as stock,
        min(year) as year
    from days
    group by trip_id
),

slips as (
    select
        coalesce(trips.stock, slips.stock) as stock,
        coalesce(trips.year, year(slips.landing_date)) as year,
        slips.file,
        slips.landed_kg
    from {{ ref('stg_fishery__dockside_weights') }} as slips
    left join trips on slips.trip_id = trips.trip_id
    where slips.landed_kg > 0
)

select * from (
    {% call unusual_values() %} -- noqa: LT02
        {{ column_values('catch', 'logbooks', 'days', 'catch_kg') }}
        union all
        {{ column_values('effort', 'logbooks', 'timed', 'effort') }}
        union all
        {{ column_values('landed_weight', 'dockside_weights', 'slips', 'landed_kg') }}
    {% endcall %}
) as odd
-- A day's catch is its share of the trip's slips, so it has no usual precision.
where code <> 'unusual_values catch rounded'
union all by name
{{ drifts('effort', 'logbooks', 'timed', 'effort', -1) }}
