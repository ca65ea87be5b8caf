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
    * replace ({% call merge_notes() %} -- noqa: LT02
        {{ with_findings_of('supplied_biomass', 'merged') }},
        case when origin = 'supplied' and cv_pct is null then {{ note('cv_not_supplied') }} end
    {% endcall %} as caveats),
    {{ interval_end('biomass_t', 'cv_pct', '-') }} as biomass_low_t,
    {{ interval_end('biomass_t', 'cv_pct', '+') }} as biomass_high_t,
    {{ is_provisional('year') }} as is_provisional,
    {{ calibrated_interval('biomass_t', 'cv_pct', 'n_stations') }}
from merged
order by merged.stock, merged.year, merged.coverage, merged.sex
