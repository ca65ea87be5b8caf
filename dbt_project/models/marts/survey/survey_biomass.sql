with supplied as (
    select
        stock,
        year,
        coverage,
        sex,
        biomass_t,
        cv_pct
    from {{ own_series('supplied_biomass') }} as series
    where biomass_t is not null
),

merged as (
    {{ with_history(ref('int_survey__biomass'), 'supplied', 'stock, year, coverage, sex', 'true') }}
)

select
    * replace ({{ with_findings_of('supplied_biomass', 'merged') }} as caveats),
    {{ interval_end('biomass_t', 'cv_pct', '-') }} as biomass_low_t,
    {{ interval_end('biomass_t', 'cv_pct', '+') }} as biomass_high_t,
    {{ is_provisional('year') }} as is_provisional
from merged
order by merged.stock, merged.year, merged.coverage, merged.sex
