select
    derived.stock,
    adopted.from_year,
    derived.zone,
    adopted.intercept_t,
    adopted.slope_t,
    derived.intercept_t as derived_intercept_t,
    derived.slope_t as derived_slope_t,
    derived.n_years,
    derived.reason
from {{ ref('int_advice__derived_lines') }} as derived
left join {{ source('settings', 'advice_harvest_lines') }} as adopted
    on derived.stock = adopted.stock and derived.zone = adopted.zone
order by derived.stock, adopted.from_year, derived.zone
