select
    *,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('int_fishery__landings') }}
order by stock, year
