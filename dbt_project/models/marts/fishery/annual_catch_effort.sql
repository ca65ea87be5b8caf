with published as (
    select
        supplied.stock,
        supplied.year,
        supplied.n_observations,
        supplied.catch_t,
        supplied.effort_h,
        supplied.cpue_kg_h,
        supplied.cpue_se_kg_h,
        coalesce(landings.official_landing_t, supplied.landing_t, landings.landing_t) as landing_t
    from {{ own_series('supplied_catch_effort') }} as supplied
    left join {{ ref('int_fishery__landings') }} as landings on {{ same_year('supplied', 'landings') }}
),

supplied as (
    select
        *,
        100 * catch_t / nullif(landing_t, 0) as landing_covered_pct,
        1000 * landing_t / nullif(cpue_kg_h, 0) as nominal_effort_h
    from published
),

series as (
    {{ with_history(ref('int_fishery__annual'), 'supplied', 'stock, year', 'n_observations > 0', 'nominal_cpue') }}
)

select
    * replace ({{ with_findings_of('supplied_catch_effort', 'series') }} as caveats),
    {{ is_provisional('year') }} as is_provisional
from series
order by series.stock, series.year
