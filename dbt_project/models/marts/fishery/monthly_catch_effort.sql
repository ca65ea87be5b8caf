select
    stock,
    year,
    month,
    catch_t,
    {{ if_in_hours('effort_units') }} as effort_h,
    {{ if_in_hours('cpue_kg_unit') }} as cpue_kg_h,
    n_observations,
    recorded_landing_t,
    covered_pct,
    n_vessels,
    is_summer,
    reason,
    caveats,
    {{ is_provisional('year') }} as is_provisional,
    {{ effort_unit() }} as effort_unit,
    effort_units,
    cpue_kg_unit
from {{ ref('int_fishery__monthly') }}
order by stock, year, month
