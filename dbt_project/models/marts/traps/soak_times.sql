select
    stock,
    gear,
    year,
    soak_days,
    {{ ordered('avg', 'catch_kg / traps') }} as cpue_kg_trap,
    {{ ordered('avg', 'corrected_traps / traps') }} as correction,
    count(*) as n_observations,
    count(distinct vessel_id) as n_vessels,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('int_traps__corrected') }}
group by stock, gear, year, soak_days
order by stock, gear, year, soak_days
