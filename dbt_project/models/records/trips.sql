with logged as (
    select
        trip_id,
        min(vessel_id) as vessel_id,
        min(date) as first_date,
        max(date) as last_date,
        count(distinct date) as n_days
    from {{ logbooks_by_trip('raw') }}
    group by trip_id
),

landed as (
    select
        trip_id,
        min(vessel_id) as vessel_id,
        min(landing_date) as first_date,
        max(landing_date) as landing_date,
        count(*) as n_slips,
        {{ ordered('sum', 'landed_kg') }} filter (where {{ is_target('species') }}) as landed_kg
    from {{ source('raw', 'dockside_weights') }}
    group by trip_id
),

observed as (
    select
        trip_id,
        count(*) as n_tows
    from {{ source('raw', 'observer_tows') }}
    group by trip_id
)

select
    coalesce(logged.trip_id, landed.trip_id) as trip_id,
    coalesce(logged.vessel_id, landed.vessel_id) as vessel_id,
    year(coalesce(logged.first_date, landed.first_date)) as year,
    logged.first_date,
    logged.last_date,
    landed.landing_date,
    coalesce(logged.n_days, 0) as n_days,
    coalesce(landed.n_slips, 0) as n_slips,
    coalesce(observed.n_tows, 0) as n_observed_tows,
    judged.estimated_kg,
    landed.landed_kg,
    case
        when judged.trip_id is not null then judged.exclusion
        when landed.landed_kg is not null then 'no_logbook'
        else 'other_species'
    end as exclusion
from logged
full join landed on logged.trip_id = landed.trip_id
left join {{ ref('int_fishery__trips') }} as judged on logged.trip_id = judged.trip_id
left join observed on coalesce(logged.trip_id, landed.trip_id) = observed.trip_id
order by coalesce(logged.trip_id, landed.trip_id)
