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
    {{ with_history(ref('int_abundance__by_sex'), 'supplied', 'stock, year, coverage, sex', 'measured_pct > 0') }}
)

select
    * replace ({{ with_findings_of('supplied_abundance', 'merged') }} as caveats),
    {{ interval_end('abundance_million', 'cv_pct', '-') }} as abundance_low_million,
    {{ interval_end('abundance_million', 'cv_pct', '+') }} as abundance_high_million,
    {{ is_provisional('year') }} as is_provisional
from merged
order by merged.stock, merged.year, merged.coverage, merged.sex
