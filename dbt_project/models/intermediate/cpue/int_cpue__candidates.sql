select
    observations.*,
    coalesce(traps.corrected_traps, observations.effort_units) as effort
from {{ ref('int_fishery__observations') }} as observations
left join {{ ref('int_traps__corrected') }} as traps on observations.observation_id = traps.observation_id
where effort is not null -- noqa: RF02
