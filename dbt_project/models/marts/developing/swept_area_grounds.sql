select
    stock,
    ground,
    year,
    {{ stable('sum', 'area_nmi2') }} as area_nmi2,
    sum(n_tows)::bigint as n_tows,
    {{ stable('sum', 'biomass_t') }} / {{ stable('sum', 'area_nmi2') }} as density_t_nmi2,
    if(count(density_se_t_nmi2) = count(*), sqrt({{ stable('sum', '(area_nmi2 * density_se_t_nmi2) ^ 2') }}), null)
    / {{ stable('sum', 'area_nmi2') }} as density_se_t_nmi2,
    {{ stable('sum', 'biomass_t') }} as biomass_t,
    {{ stable('sum', 'adjusted_biomass_t') }} as adjusted_biomass_t,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('swept_area_strata') }}
where biomass_t is not null
group by grouping sets ((stock, ground, year), (stock, year))
order by stock, ground, year
