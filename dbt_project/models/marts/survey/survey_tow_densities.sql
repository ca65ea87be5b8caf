select
    *,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('int_survey__tow_densities') }}
order by year, tow_id
