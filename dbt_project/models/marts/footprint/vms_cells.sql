select
    * exclude (vessels, inputs_hash),
    100 * swept_area_km2 / area_km2 as intensity_pct,
    len(vessels) as n_vessels,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('int_vms__cells') }}
order by year, south_deg, west_deg
