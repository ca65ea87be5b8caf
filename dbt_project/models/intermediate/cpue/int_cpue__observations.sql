select
    observations.*,
    verdicts.length_class,
    verdicts.power_class,
    verdicts.exclusion
from {{ ref('int_cpue__candidates') }} as observations
inner join {{ unpack(ref('int_cpue__gate'), 'verdicts') }} as verdicts
    on observations.observation_id = verdicts.observation_id
