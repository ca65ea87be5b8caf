select
    coefficients.*,
    coalesce(levels.n_vessels, models.n_vessels) as n_vessels
from {{ unpack(ref('int_cpue__fits'), 'coefficients') }} as coefficients
inner join {{ ref('cpue_models') }} as models on coefficients.stock = models.stock
left join {{ ref('int_cpue__levels') }} as levels
    on coefficients.stock = levels.stock and coefficients.factor = levels.factor and coefficients.level = levels.level
order by coefficients.stock, coefficients.position
