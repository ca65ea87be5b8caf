select
    coefficients.* exclude (n_vessels),
    coefficients.n_vessels
from {{ unpack(ref('int_cpue__fits'), 'coefficients') }} as coefficients
order by coefficients.stock, coefficients.position
