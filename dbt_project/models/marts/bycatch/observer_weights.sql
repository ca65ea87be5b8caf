select
    cells.stock,
    cells.year,
    cells.cell as nafo_units,
    cells.weighting_factor,
    cells.fleet_effort,
    cells.observer_effort,
    frames.effort_unit,
    frames.effort_origin,
    cells.n_tows,
    cells.n_trips,
    cells.n_vessels,
    cells.n_tows = 0 as is_imputed,
    coalesce(frames.reason, if(cells.n_tows = 0, {{ note('no_observed_tow') }}, null)) as reason,
    {{ is_provisional('cells.year') }} as is_provisional
from {{ ref('int_bycatch__cells') }} as cells
inner join {{ ref('int_bycatch__frames') }} as frames on {{ same_year('cells', 'frames') }}
order by cells.stock, cells.year, nafo_units
