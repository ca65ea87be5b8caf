select
    classes.* exclude (density_n_km2), -- noqa: RF02
    -- The class's share of the biomass, over its weight. Tonnes over grams give millions.
    biomass.biomass_t * classes.density_n_km2 / biomass.density_g_km2 as abundance_million
from {{ ref('int_abundance__composition') }} as classes
inner join {{ ref('int_abundance__biomass') }} as biomass on {{ same_cell('classes', 'biomass') }}
