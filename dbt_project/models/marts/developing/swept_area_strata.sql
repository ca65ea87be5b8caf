select
    * replace ({{ as_findings('caveats', 'supplied_stratum_densities', 'stock', 'year') }} as caveats),
    {{ is_provisional('year') }} as is_provisional
from {{ unpack(ref('int_developing__biomass'), 'strata') }}
order by stock, stratum, year
