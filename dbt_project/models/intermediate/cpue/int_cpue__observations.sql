with verdicts as (
    {{ unpack(ref('int_cpue__gate'), 'verdicts') }}
)

select
    observations.*,
    verdicts.length_class,
    verdicts.power_class,
    verdicts.exclusion
from {{ ref('int_cpue__candidates') }} as observations
inner join verdicts on observations.observation_id = verdicts.observation_id
