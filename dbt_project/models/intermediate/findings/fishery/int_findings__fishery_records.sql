with days as (
    select
        *,
        {{ is_repeat('vessel_id, date, estimated_kg, effort, latitude_deg, longitude_deg, square') }}
        and vessel_id is not null and estimated_kg > 0 as is_repeat
    from {{ ref('int_fishery__days') }}
    where stock is not null and coalesce(exclusion, '') not in ('left_out', 'other_gear')
),

trips as (
    select
        trip_id,
        first(stock order by date, stock) as stock,
        min(year) as year,
        min(vessel_id) as vessel_id,
        min(date) as first_date,
        max(date) as last_date,
        min(file) as file,
        bool_and(catch_basis = 'unverified') as is_unverified,
        bool_or(exclusion is not null) as has_unusable_day
    from days
    group by trip_id
),

unverified as (
    select * from trips
    where is_unverified
),

slips as (
    select
        slips.* replace (coalesce(trips.stock, slips.stock) as stock),
        coalesce(trips.year, year(slips.landing_date)) as year,
        slips.trip_id in (select unlogged.trip_id from {{ ref('int_fishery__unlogged') }} as unlogged) as is_unlogged
    from {{ ref('stg_fishery__dockside_weights') }} as slips
    left join trips on slips.trip_id = trips.trip_id
),

marked as (
    select
        *,
        {{ is_repeat('vessel_id, landing_date, landed_kg') }} and vessel_id is not null and landed_kg > 0 as is_repeat,
        {{ is_repeat('trip_id, slip_id, species') }} and slip_id is not null as is_version,
        {{ is_sum_of_siblings('landed_kg', 'trip_id') }} as is_total
    from slips
),

orphans as (
    -- A slip with no logbook, made as a trip of its vessel that has no slip came in.
    select -- noqa: AM07
        slips.* replace (coalesce(slips.stock, unverified.stock) as stock),
        slips.is_unlogged and slips.landing_date - unverified.last_date <= 3 as is_orphan
    from slips
    asof left join unverified on slips.vessel_id = unverified.vessel_id and slips.landing_date >= unverified.first_date
    union all by name
    select
        stock,
        year,
        catch_kg as landed_kg
    from days
    where catch_basis = 'unverified'
),

named_slips as (
    select * from slips
    where vessel_id is not null and landed_kg > 0
),

named_days as (
    select * from days
    where vessel_id is not null and estimated_kg > 0
)

select
    *,
    -- Two slips of a landing do weigh the same now and then.
    count(*) over (partition by stock, year) = 1 and share_pct < {{ threshold('gap_pct') }} as is_minor
from (
    {{ rows_where('counted_twice', 'dockside_weights', 'marked', 'is_repeat or is_version', 'landed_kg', '-share') }}
) as repeats
union all by name
{{ rows_where('counted_twice', 'logbooks', 'days', 'is_repeat', '1') }}
union all by name
{{ rows_where('total_among_parts', 'dockside_weights', 'marked', 'is_total', 'landed_kg', '-share') }}
union all by name
{{ rows_where('trips_do_not_join', 'dockside_weights', 'orphans', 'is_orphan', 'landed_kg') }}
union all by name
{{ copied_years('dockside_weights', 'named_slips', 'vessel_id, month(landing_date), landed_kg') }}
union all by name
{{ copied_years('logbooks', 'named_days', 'vessel_id, month, estimated_kg, effort') }}
union all by name
select * from (
    {% call find_gaps() %} -- noqa: LT02
        {{ gap('trips_unweighed', 'dockside_weights', 'trips', 'is_unverified') }}
        union all
        {{ gap('slips_unlogged', 'logbooks', 'slips', 'is_unlogged') }}
        union all
        {{ gap('days_unusable', 'logbooks', 'trips', 'has_unusable_day') }}
    {% endcall %}
) as gaps
