select
    parts.*,
    {{ is_provisional('parts.year') }} as is_provisional,
    {{ doubts_of('whole') }} as caveats
from {{ ref('int_survey__stratum_biomass') }} as parts
left join {{ ref('int_survey__biomass') }} as whole on {{ same_cell('parts', 'whole') }}
order by parts.stock, parts.year, parts.coverage, parts.sex, parts.stratum
