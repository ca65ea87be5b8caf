{% set sources = {'logged': ('logbooks', 'date'), 'landed': ('dockside_weights', 'landing_date')} %}

-- noqa: disable=LT02
with
{% for name, (source_name, date) in sources.items() %}
    {{ name }} as (
        select
            trip_id,
            min(vessel_id) as vessel_id,
            max({{ date }}) as date,
            not bool_or(trip_id_is_given) as is_unnumbered
        from (
            -- A rejected slip is still a landing, which must not pass its days on to the next.
            {% set columns = 'trip_id, trip_id_is_given, vessel_id, ' ~ date %}
            select {{ columns }} from {{ source('raw', source_name) }} -- noqa: LT09
            union all
            select {{ columns }} from {{ source('rejected', source_name) }} -- noqa: LT09
        ) as records
        where trip_id is not null
        group by trip_id
    ),
{% endfor %}

-- noqa: enable=LT02
unlanded as (
    select logged.* from logged
    anti join landed on logged.trip_id = landed.trip_id
),

landings as (
    select
        landed.*,
        logged.is_unnumbered is false as has_own_logbook
    from landed
    left join logged on landed.trip_id = logged.trip_id
    qualify row_number() over (partition by landed.vessel_id, landed.date order by has_own_logbook, landed.trip_id) = 1
)

select
    unlanded.trip_id as logged_trip_id,
    landings.trip_id
from unlanded
asof inner join landings on unlanded.vessel_id = landings.vessel_id and unlanded.date <= landings.date
cross join {{ source('settings', 'fishery') }} as fishery
where
    not landings.has_own_logbook and landings.date - unlanded.date <= fishery.landing_within_days
    -- Where logbooks name their trips as the slips do, a trip with no slip has simply not been weighed.
    and (unlanded.is_unnumbered or landings.is_unnumbered and not exists (
        select 1 from landings as others
        where others.is_unnumbered and others.has_own_logbook
    ))
