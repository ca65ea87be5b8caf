select
    curves.*,
    types.n_vessels,
    {{ is_provisional('curves.year') }} as is_provisional
from {{ ref('int_traps__curves') }} as curves
inner join
    {{ ref('trap_cpue_by_type') }} as types
    on {{ same_year('curves', 'types') }} and curves.gear = types.gear
order by curves.stock, curves.gear, curves.year
