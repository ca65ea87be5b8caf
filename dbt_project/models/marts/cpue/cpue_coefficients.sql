select
    * exclude (n_vessels),
    n_vessels
from {{ unpack(ref('int_cpue__fits'), 'coefficients') }}
order by stock, position
