select
    derived.stock,
    adopted.from_year,
    derived.zone,
    adopted.intercept_t,
    adopted.slope_t,
    derived.intercept_t as derived_intercept_t,
    derived.slope_t as derived_slope_t,
    derived.n_years,
    derived.reason,
    {{ distinct_notes("[doubts.of_slope, if(derived.zone = 'cautious', doubts.of_points, null)]") }} as caveats
from {{ ref('int_advice__derived_lines') }} as derived
left join {{ source('settings', 'advice_harvest_lines') }} as adopted
    on derived.stock = adopted.stock and derived.zone = adopted.zone
left join {{ ref('int_advice__derivation_doubts') }} as doubts on derived.stock = doubts.stock
order by derived.stock, adopted.from_year, derived.zone
