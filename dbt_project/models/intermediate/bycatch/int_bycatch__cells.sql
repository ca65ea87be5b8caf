with fished as (
    select
        frames.stock,
        frames.year,
        fleet.cell,
        -- Effort in no known cell is shared in the others' proportions.
        fleet.effort * frames.fleet_effort / frames.placed_effort as fleet_effort
    from {{ ref('int_bycatch__frames') }} as frames
    inner join {{ ref('int_bycatch__fleet') }} as fleet on {{ same_year('frames', 'fleet') }}
    where not frames.is_pooled and list_contains(frames.cells, fleet.cell)
    union all
    select
        stock,
        year,
        'all' as cell,
        fleet_effort
    from {{ ref('int_bycatch__frames') }}
    where is_pooled
),

observed as (
    select
        stock,
        year,
        cell,
        {{ ordered('sum', 'effort') }} as observer_effort,
        count(*) as n_tows,
        count(distinct trip) as n_trips,
        count(distinct vessel_id) as n_vessels
    from {{ ref('int_bycatch__tows') }}
    where exclusion is null
    group by stock, year, cell
)

select
    fished.*,
    coalesce(observed.observer_effort, 0) as observer_effort,
    fished.fleet_effort / observed.observer_effort as weighting_factor,
    coalesce(observed.n_tows, 0) as n_tows,
    coalesce(observed.n_trips, 0) as n_trips,
    coalesce(observed.n_vessels, 0) as n_vessels
from fished
left join observed on {{ same_year('fished', 'observed') }} and fished.cell = observed.cell
