select
    stock,
    year,
    gear_code,
    gear,
    {{ ordered('sum', 'catch_kg') }} / 1000 as landing_t,
    count(distinct vessel_id) as n_vessels,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('int_traps__landed') }}
group by stock, year, gear_code, gear
order by stock, year, gear_code
