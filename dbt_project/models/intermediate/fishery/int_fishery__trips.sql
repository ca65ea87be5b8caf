with days as (
    select
        *,
        -- Where another estimate of the trip is missing, a day that is known to have caught nothing takes no share.
        coalesce(estimated_kg = 0, false) and bool_or(estimated_kg is null) over (partition by trip_id) as is_empty
    from {{ ref('stg_fishery__logbooks') }}
),

logged as (
    select
        trip_id,
        count(*) as n_rows,
        min(vessel_id) as vessel_id,
        count(distinct vessel_id) as n_vessels,
        min(date) as first_date,
        max(date) as last_date,
        if(count(estimated_kg) = count(*), {{ ordered_sum('estimated_kg') }}, null) as estimated_kg,
        count(*) filter (where not is_empty) as n_sharing_rows,
        if(count(effort) = count(*), {{ ordered_sum('if(is_empty, 0, effort)') }}, null) as effort
    from days
    group by trip_id
),

landed as (
    select
        trip_id,
        list(distinct vessel_id) as vessel_ids,
        min(landing_date) as first_landing_date,
        max(landing_date) as landing_date,
        {{ ordered_sum('landed_kg') }} as landed_kg
    from {{ ref('stg_fishery__dockside_weights') }}
    group by trip_id
),

bad_rows as (
    {% for name, date in [('logbooks', 'date'), ('dockside_weights', 'landing_date')] %}
        -- A species that is unreadable or misspelt may have been the target.
        select
            trip_id,
            vessel_id,
            {{ date }} as last_known_date
        from {{ logbooks_by_trip('rejected') if name == 'logbooks' else source('rejected', name) }}
        where coalesce({{ is_target('species') }}, true)
        union all
        select
            records.trip_id,
            records.vessel_id,
            records.{{ date }} as last_known_date
        from {{ logbooks_by_trip('raw') if name == 'logbooks' else source('raw', name) }} as records
        where {{ resembles_target('records.species') }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

incomplete as (
    select trip_id from bad_rows
    union
    -- A row that lost its trip is taken to be of its vessel's next landing.
    select dockside.trip_id
    from (
        select * from bad_rows
        where trip_id is null
    ) as tripless
    asof inner join {{ ref('stg_fishery__dockside_weights') }} as dockside
        on tripless.vessel_id = dockside.vessel_id and tripless.last_known_date <= dockside.landing_date
)

select
    logged.trip_id,
    logged.n_rows,
    logged.n_sharing_rows,
    logged.estimated_kg,
    logged.effort,
    landed.landed_kg,
    landed.landing_date,
    coalesce(
        logged.estimated_kg > 0 and (
            landed.landed_kg > settings.estimate_factor * logged.estimated_kg
            or logged.estimated_kg > settings.estimate_factor * landed.landed_kg
        ),
        false
    ) as is_far_from_estimates,
    case
        when landed.landed_kg is null then 'unverified'
        when logged.estimated_kg > 0 then 'estimates'
        when logged.effort > 0 then 'effort'
        else 'equal'
    end as catch_basis,
    case
        when incomplete.trip_id is not null then 'trip_has_rejected_row'
        when logged.n_vessels > 1 or landed.vessel_ids <> [logged.vessel_id] then 'trip_has_several_vessels'
        when
            greatest(logged.last_date, landed.landing_date) - least(logged.first_date, landed.first_landing_date)
            > settings.max_trip_days
            then 'trip_too_long'
    end as exclusion
from logged
cross join {{ source('settings', 'fishery') }} as settings
left join landed on logged.trip_id = landed.trip_id
left join incomplete on logged.trip_id = incomplete.trip_id
