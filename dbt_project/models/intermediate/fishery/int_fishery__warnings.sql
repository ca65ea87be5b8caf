{% set day_key = 'trip_id, date, species' %}
{% set slip_key = "trip_id, species, coalesce(slip_id, '')" %}

with weighed_years as (
    select distinct year(landing_date) as year from {{ ref('stg_fishery__dockside_weights') }}
),

unverified_trips as (
    select
        {{ loose_id('trip_id') }} as loose_id,
        min(trip_id) as trip_id
    from {{ ref('int_fishery__trips') }}
    where landed_kg is null
    group by 1
),

mismatched_slips as (
    select
        unlogged.*,
        unverified_trips.trip_id as likely_id
    from {{ ref('int_fishery__unlogged') }} as unlogged
    inner join unverified_trips on {{ loose_id('unlogged.trip_id') }} = unverified_trips.loose_id
),

days as (
    select * from {{ ref('int_fishery__days') }}
),

vessels as (
    select distinct vessel_id from {{ source('raw', 'vessels') }}
),

unlisted_vessels as (
    select days.* from days
    anti join vessels on days.vessel_id = vessels.vessel_id
    qualify row_number() over (partition by days.vessel_id order by days.file, days.line) = 1
),

mismatched_vessels as (
    select
        unlisted_vessels.*,
        min(vessels.vessel_id) as likely_id
    from unlisted_vessels
    inner join vessels on {{ loose_id('unlisted_vessels.vessel_id') }} = {{ loose_id('vessels.vessel_id') }}
    group by all
)

{{ warnings(
    'logbooks', 'days', 'stock_contradicts_position', 'stated_stock <> position_stock',
    day_key, 'stock', 'stated_stock',
    note('stock_contradicts_position', stock='position_stock')
) }}
union all
{{ warnings(
    'logbooks', 'days', 'no_dockside_weight', "catch_basis = 'unverified' and year in (from weighed_years)",
    day_key, 'trip_id', 'trip_id'
) }}
union all
{{ warnings(
    'logbooks', 'days', 'fished_after_landing', 'date > landing_date',
    day_key, 'date', 'date',
    note('fished_after_landing', date='landing_date')
) }}
union all
{{ warnings(
    'logbooks', 'mismatched_vessels', 'mismatched_id', 'true',
    day_key, 'vessel_id', 'vessel_id',
    note('id_nearly_matches', kind="'vessel'", likely_id='likely_id')
) }}
union all
{{ warnings(
    'dockside_weights', 'mismatched_slips', 'mismatched_id', 'true',
    slip_key, 'trip_id', 'trip_id',
    note('trip_id_unlogged', likely_id='likely_id')
) }}
union all
{{ warnings(
    'logbooks', 'days', 'far_from_dockside_weight', 'is_far_from_estimates and exclusion is null',
    day_key, 'estimated_kg', 'estimated_kg',
    note('far_from_dockside_weight', catch_kg='catch_kg')
) }}
union all
{{ misspelling_warnings('logbooks', day_key) }}
union all
{{ misspelling_warnings('dockside_weights', slip_key) }}
