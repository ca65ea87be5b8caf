select
    derived.stock,
    adopted.from_year,
    adopted.lrp,
    adopted.usr,
    adopted.trp,
    derived.lrp as derived_lrp,
    derived.usr as derived_usr,
    derived.trp as derived_trp,
    derived.reason,
    doubts.of_points as caveats
from {{ ref('int_advice__derived_points') }} as derived
left join {{ source('settings', 'advice_reference_points') }} as adopted on derived.stock = adopted.stock
left join {{ ref('int_advice__derivation_doubts') }} as doubts on derived.stock = doubts.stock
order by derived.stock, adopted.from_year
