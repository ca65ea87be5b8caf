select distinct
    days.stock,
    days.year,
    {{ square_edge_deg('days.latitude_deg', 'settings.square_minutes') }} as south_deg,
    {{ square_edge_deg('days.longitude_deg', 'settings.square_minutes') }} as west_deg,
    settings.square_minutes,
    days.vessel_id
from {{ ref('int_fishery__observations') }} as days
cross join {{ source('settings', 'fishery') }} as settings
where days.latitude_deg + days.longitude_deg is not null
order by all
