select
    tows.year // 10 * 10 as decade,
    {{ square_edge_deg('tows.latitude_deg', 'fishery.square_minutes') }} as south_deg,
    {{ square_edge_deg('tows.longitude_deg', 'fishery.square_minutes') }} as west_deg,
    fishery.square_minutes,
    count(*) as n_tows,
    count(distinct tows.vessel_id) as n_vessels
from {{ ref('int_bycatch__tows') }} as tows
cross join {{ source('settings', 'fishery') }} as fishery
where
    tows.is_catch_known and tows.latitude_deg + tows.longitude_deg is not null and not {{ is_provisional('tows.year') }}
group by all
order by all
