select
    stock,
    ground,
    year,
    {{ ordered('sum', 'area_nmi2') }} as area_nmi2,
    sum(n_tows)::bigint as n_tows,
    {{ ordered('sum', 'biomass_t') }} / {{ ordered('sum', 'area_nmi2') }} as density_t_nmi2,
    if(count(density_se_t_nmi2) = count(*), sqrt({{ ordered('sum', '(area_nmi2 * density_se_t_nmi2) ^ 2') }}), null)
    / {{ ordered('sum', 'area_nmi2') }} as density_se_t_nmi2,
    {{ ordered('sum', 'biomass_t') }} as biomass_t,
    {{ ordered('sum', 'adjusted_biomass_t') }} as adjusted_biomass_t,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('swept_area_strata') }}
where biomass_t is not null
group by grouping sets ((stock, ground, year), (stock, year))
order by stock, ground, year
