select
    * replace ({{ with_findings_of('official_landings', 'landings') }} as caveats),
    {{ is_provisional('year') }} as is_provisional,
    landings.tac_t as official_tac_t
from {{ ref('int_fishery__landings') }} as landings
order by landings.stock, landings.year
