with indices as (
    select * from {{ own_series('supplied_indices') }} as series
)

select
    supplied.*,
    computed.biomass_t as computed_t,
    coalesce(abundance.abundance_million, indices.abundance_million) as abundance_million
from {{ own_series('supplied_biomass') }} as supplied
left join {{ ref('int_survey__biomass') }} as computed on {{ same_cell('supplied', 'computed') }}
left join {{ own_series('supplied_abundance') }} as abundance on {{ same_cell('supplied', 'abundance') }}
left join indices
    on {{ same_year('supplied', 'indices') }} and supplied.sex = indices.sex and supplied.coverage = 'core'
