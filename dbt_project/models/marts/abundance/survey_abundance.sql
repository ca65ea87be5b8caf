with supplied as (
    select
        abundance.stock,
        abundance.year,
        abundance.coverage,
        abundance.sex,
        abundance.abundance_million,
        biomass.cv_pct
    from {{ own_series('supplied_abundance') }} as abundance
    left join {{ own_series('supplied_biomass') }} as biomass on {{ same_cell('abundance', 'biomass') }}
    where abundance.abundance_million is not null
),

merged as (
    {{ with_history(
        ref('int_abundance__by_sex'), 'supplied', 'stock, year, coverage, sex', 'measured_pct > 0', 'abundance'
    ) }}
)

select
    merged.* replace ({{ with_findings_of('supplied_abundance', 'merged') }} as caveats),
    {{ survey_interval('abundance', 'million', 'cells.n_stations') }},
    {{ is_provisional('merged.year') }} as is_provisional
from merged
left join {{ ref('int_survey__cells') }} as cells on {{ same_cell('merged', 'cells') }} and merged.origin = 'computed'
order by merged.stock, merged.year, merged.coverage, merged.sex
