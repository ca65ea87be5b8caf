with rejected as (
    select
        trip_id,
        stock,
        year(landing_date) as year,
        landed_kg as weight_kg,
        file,
        line
    from {{ source('rejected', 'dockside_weights') }}
    -- A species that could not be read may have been the target.
    where coalesce({{ is_target('species') }}, true)
    union all
    -- Where a trip was weighed, its slips hold the catch of a rejected day too.
    select
        days.trip_id,
        days.stock,
        year(days.date) as year,
        days.estimated_kg as weight_kg,
        days.file,
        days.line
    from {{ logbooks_by_trip('rejected') }} as days
    anti join {{ ref('stg_fishery__dockside_weights') }} as slips on days.trip_id = slips.trip_id
    anti join {{ source('rejected', 'dockside_weights') }} as lost on days.trip_id = lost.trip_id
    where coalesce({{ is_target('days.species') }}, true)
),

loaded as (
    select trip_id, stock, year, file, line from {{ ref('int_fishery__days') }} -- noqa: LT09
    union all
    select trip_id, stock, year(landing_date) as year, file, line -- noqa: LT09
    from {{ ref('stg_fishery__dockside_weights') }}
),

trips as (
    select
        trip_id,
        if(count(distinct stock) = 1, min(stock), null) as stock,
        min(year) as year
    from loaded
    group by trip_id
)

select
    coalesce(trips.stock, rejected.stock) as stock,
    coalesce(rejected.year, trips.year, earlier.year, later.year) as year,
    rejected.weight_kg
from rejected
left join trips on rejected.trip_id = trips.trip_id
asof left join loaded as earlier on rejected.file = earlier.file and rejected.line > earlier.line
asof left join loaded as later on rejected.file = later.file and rejected.line < later.line
