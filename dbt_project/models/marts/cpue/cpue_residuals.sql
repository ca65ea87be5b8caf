select
    residuals.* exclude (n_vessels),
    coalesce(residuals.n_vessels, levels.n_vessels, models.n_vessels) as n_vessels
from {{ unpack(ref('int_cpue__fits'), 'residuals') }} as residuals
inner join {{ ref('cpue_models') }} as models on residuals.stock = models.stock
left join {{ ref('int_cpue__levels') }} as levels
    on residuals.stock = levels.stock and residuals.factor = levels.factor and residuals.level = levels.level
order by residuals.stock, residuals.factor, residuals.position
