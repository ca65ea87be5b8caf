with observations as (
    select
        observation_id,
        stock,
        date,
        year,
        month,
        vessel_id,
        mapped_latitude_deg as latitude_deg,
        mapped_longitude_deg as longitude_deg,
        coalesce(min(gear), 'unknown') as gear,
        {{ ordered_sum('catch_kg') }} as catch_kg,
        {{ ordered_sum('effort_h') }} as effort_h,
        {{ ordered_sum('effort_units') }} as effort_units,
        {{ ordered_sum('traps') }} as traps,
        soak_days,
        max(coalesce(landing_date, date)) as landing_date
    from {{ ref('int_fishery__days') }}
    where exclusion is null
    group by all
)

select
    observations.*,
    states.length_ft,
    states.power_hp
from observations
asof left join {{ ref('int_fishery__vessel_states') }} as states
    on observations.vessel_id = states.vessel_id and observations.year >= states.from_year
