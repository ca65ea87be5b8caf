select
    anova.*,
    models.n_vessels
from {{ unpack(ref('int_cpue__fits'), 'anova') }} as anova
inner join {{ ref('cpue_models') }} as models on anova.stock = models.stock
order by anova.stock, anova.step
