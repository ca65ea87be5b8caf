select
    days.trip_id,
    days.vessel_id,
    days.date,
    days.year,
    days.stock,
    days.stock_basis,
    days.estimated_kg,
    days.catch_kg,
    days.catch_basis,
    days.effort_h,
    days.traps,
    coalesce(traps.soak_days, days.soak_days) as soak_days,
    if(days.exclusion is null, days.observation_id, null) as observation_id,
    days.exclusion,
    coalesce(traps.exclusion, observations.exclusion) as cpue_exclusion,
    if(days.vessel_id is null, 0, 1) as n_vessels,
    days.file,
    days.line,
    {{ is_provisional('days.year') }} as is_provisional,
    days.effort_units
from {{ ref('int_fishery__days') }} as days
left join {{ ref('int_cpue__observations') }} as observations on days.observation_id = observations.observation_id
left join {{ ref('int_traps__observations') }} as traps on days.observation_id = traps.observation_id
order by days.file, days.line
