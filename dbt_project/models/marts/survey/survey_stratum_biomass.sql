select
    *,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('int_survey__stratum_biomass') }}
order by stock, year, coverage, sex, stratum
