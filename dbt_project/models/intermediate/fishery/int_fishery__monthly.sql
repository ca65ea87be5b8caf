with observed as (
    select
        stock,
        year,
        month,
        count(*) as n_observations,
        count(distinct vessel_id) as n_vessels,
        {{ ordered('sum', 'catch_kg') }} / 1000 as catch_t,
        {{ ordered('sum', 'effort_units') }} as effort_units
    from {{ ref('int_fishery__observations') }}
    group by stock, year, month
),

recorded as (
    select
        stock,
        year,
        month,
        count(distinct vessel_id) as n_vessels,
        {{ ordered('sum', 'catch_kg') }} / 1000 as catch_t
    from {{ ref('int_fishery__landed') }}
    group by stock, year, month
)

select
    annual.stock,
    annual.year,
    months.month,
    -- With no observation to raise, the records still tell when the landing was made.
    coalesce(
        annual.raising_factor * coalesce(observed.catch_t, 0),
        landings.landing_t * coalesce(recorded.catch_t, 0) / nullif(landings.recorded_landing_t, 0)
    ) as catch_t,
    if(annual.effort_units is null, null, annual.raising_factor * coalesce(observed.effort_units, 0)) as effort_units,
    1000 * observed.catch_t / observed.effort_units as cpue_kg_unit,
    coalesce(observed.n_observations, 0) as n_observations,
    if(recorded.month is null, 0, recorded.catch_t) as recorded_landing_t,
    100 * coalesce(observed.catch_t, 0) / nullif(recorded.catch_t, 0) as covered_pct,
    coalesce(observed.n_vessels, recorded.n_vessels, 0) as n_vessels,
    list_contains(settings.summer_months, months.month) as is_summer,
    annual.reason,
    {% call merge_notes() %}
        annual.caveats,
        case when annual.reason is null and observed.month is null and recorded.catch_t > 0
            then {{ note('month_unobserved') }} end
    {% endcall %} as caveats
from {{ ref('int_fishery__annual') }} as annual
cross join generate_series(1, 12) as months (month)
cross join {{ source('settings', 'fishery') }} as settings
inner join {{ ref('int_fishery__landings') }} as landings on {{ same_year('annual', 'landings') }}
left join observed on {{ same_year('annual', 'observed') }} and months.month = observed.month
left join recorded on {{ same_year('annual', 'recorded') }} and months.month = recorded.month
