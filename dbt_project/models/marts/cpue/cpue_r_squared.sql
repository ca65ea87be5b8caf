select
    fits.*,
    models.n_vessels
from {{ unpack(ref('int_cpue__fits'), 'r_squared') }} as fits
inner join {{ ref('cpue_models') }} as models on fits.stock = models.stock
order by fits.stock, fits.position
