with vessels as (
    select
        stock,
        count(distinct vessel_id) as n_vessels
    from {{ ref('int_cpue__observations') }}
    where exclusion is null
    group by stock
)

select
    models.stock,
    models.n_observations,
    coalesce(vessels.n_vessels, 0) as n_vessels,
    models.df_residual,
    models.r_squared,
    models.residual_variance,
    models.standard_levels,
    models.reason,
    models.caveats,
    models.family,
    models.tweedie_power
from {{ unpack(ref('int_cpue__fits'), 'models') }} as models
left join vessels on models.stock = vessels.stock
order by models.stock
