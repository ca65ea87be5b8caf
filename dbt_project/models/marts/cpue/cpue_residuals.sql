select
    residuals.* exclude (n_vessels),
    residuals.n_vessels
from {{ unpack(ref('int_cpue__fits'), 'residuals') }} as residuals
order by residuals.stock, residuals.factor, residuals.position
