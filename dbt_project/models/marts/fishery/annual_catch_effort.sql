with published as (
    select
        supplied.stock,
        supplied.year,
        supplied.n_observations,
        supplied.catch_t,
        supplied.effort_h as effort_units,
        supplied.cpue_kg_h as cpue_kg_unit,
        supplied.cpue_se_kg_h as cpue_se_kg_unit,
        coalesce(landings.official_landing_t, supplied.landing_t, landings.landing_t) as landing_t
    from {{ own_series('supplied_catch_effort') }} as supplied
    left join {{ ref('int_fishery__landings') }} as landings on {{ same_year('supplied', 'landings') }}
    where {{ can_join_supplied_hours() }}
),

supplied as (
    select
        *,
        100 * catch_t / nullif(landing_t, 0) as landing_covered_pct,
        1000 * landing_t / nullif(cpue_kg_unit, 0) as nominal_effort_units
    from published
),

series as (
    {{ with_history(ref('int_fishery__annual'), 'supplied', 'stock, year', 'n_observations > 0', 'nominal_cpue') }}
),

noted as (
    select * replace ({{ with_findings_of('supplied_catch_effort', 'series') }} as caveats) from series -- noqa: RF03
)

{% set is_in_hours = can_join_supplied_hours() %}
select
    stock,
    year,
    n_observations,
    catch_t,
    if({{ is_in_hours }}, effort_units, null) as effort_h,
    if({{ is_in_hours }}, cpue_kg_unit, null) as cpue_kg_h,
    if({{ is_in_hours }}, cpue_se_kg_unit, null) as cpue_se_kg_h,
    landing_covered_pct,
    landing_t,
    raising_factor,
    n_vessels,
    if({{ is_in_hours }}, nominal_effort_units, null) as nominal_effort_h,
    reason,
    caveats,
    origin,
    {{ is_provisional('year') }} as is_provisional,
    if(origin = 'supplied', 'h', {{ effort_unit() }}) as effort_unit,
    effort_units,
    cpue_kg_unit,
    cpue_se_kg_unit,
    nominal_effort_units
from noted
order by stock, year
