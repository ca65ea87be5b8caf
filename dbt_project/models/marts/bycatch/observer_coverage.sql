with observed as (
    select
        stock,
        year,
        count(*) as n_tows,
        if(count(trip_id) = count(*), count(distinct trip), null) as n_trips,
        {{ ordered('sum', 'effort') }} filter (where exclusion is distinct from 'implausible_duration') as effort,
        count(distinct vessel_id) as n_vessels
    from {{ ref('int_bycatch__tows') }}
    group by stock, year
),

fleet as (
    select
        stock,
        year,
        count(distinct trip_id) as n_trips
    from (
        select stock, year, trip_id from {{ ref('int_fishery__days') }} -- noqa: LT09
        union all
        select stock, year(landing_date) as year, trip_id from {{ ref('int_fishery__unlogged') }} -- noqa: LT09
    ) as trips
    group by stock, year
)

select
    frames.stock,
    frames.year,
    coalesce(observed.n_tows, 0) as n_tows,
    if(observed.year is null, 0, observed.n_trips) as n_observed_trips,
    fleet.n_trips as n_fleet_trips,
    100 * n_observed_trips / fleet.n_trips as trips_pct, -- noqa: RF02
    if(observed.year is null, 0, observed.effort) as observer_effort,
    frames.fleet_effort,
    frames.effort_unit,
    100 * observer_effort / frames.fleet_effort as effort_pct, -- noqa: RF02
    settings.target_coverage_pct as target_pct,
    coalesce(trips_pct, effort_pct) >= settings.target_coverage_pct as meets_target, -- noqa: RF02
    coalesce(observed.n_vessels, 0) as n_vessels,
    {{ is_provisional('frames.year') }} as is_provisional
from {{ ref('int_bycatch__frames') }} as frames
cross join {{ source('settings', 'bycatch') }} as settings
left join observed on {{ same_year('frames', 'observed') }}
left join fleet on {{ same_year('frames', 'fleet') }}
order by frames.stock, frames.year
