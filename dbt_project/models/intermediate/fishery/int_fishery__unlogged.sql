select
    dockside.* replace (coalesce(dockside.stock, {{ undivided_stock() }}) as stock),
    'no_logbook' as exclusion
from {{ ref('stg_fishery__dockside_weights') }} as dockside
anti join {{ ref('int_fishery__trips') }} as trips on dockside.trip_id = trips.trip_id
