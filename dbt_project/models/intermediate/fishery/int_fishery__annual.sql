with sums as (
    select
        stock,
        year,
        count(*) as n_observations,
        count(distinct vessel_id) as n_vessels,
        {{ ordered('sum', 'catch_kg') }} as catch_kg,
        {{ ordered('sum', 'effort_units') }} as effort_units
    from {{ ref('int_fishery__observations') }}
    group by stock, year
),

scatter as (
    select
        sums.stock,
        sums.year,
        {{ ordered(
            'sum', '(observations.catch_kg - sums.catch_kg / sums.effort_units * observations.effort_units) ^ 2'
        ) }} as sum_of_squares
    from sums
    inner join {{ ref('int_fishery__observations') }} as observations on {{ same_year('sums', 'observations') }}
    group by sums.stock, sums.year
),

annual as (
    select
        landings.stock,
        landings.year,
        coalesce(sums.n_observations, 0) as n_observations,
        sums.catch_kg / 1000 as catch_t,
        sums.effort_units,
        sums.catch_kg / sums.effort_units as cpue_kg_unit,
        -- That of a ratio estimator.
        sqrt(scatter.sum_of_squares * sums.n_observations / nullif(sums.n_observations - 1, 0))
        / sums.effort_units as cpue_se_kg_unit,
        sums.catch_kg / 10 / nullif(landings.landing_t, 0) as landing_covered_pct,
        landings.landing_t,
        1000 * landings.landing_t / nullif(sums.catch_kg, 0) as raising_factor,
        coalesce(sums.n_vessels, landings.n_vessels) as n_vessels
    from {{ ref('int_fishery__landings') }} as landings
    left join sums on {{ same_year('landings', 'sums') }}
    left join scatter on {{ same_year('landings', 'scatter') }}
    where landings.n_vessels is not null
)

select
    annual.*,
    annual.effort_units * annual.raising_factor as nominal_effort_units,
    {{ if_in_hours('annual.effort_units * annual.raising_factor') }} as nominal_effort_h,
    case
        when
            annual.n_observations = 0 and settings.method = 'trawl'
            and (select max(given.traps) from {{ source('raw', 'logbooks') }} as given) > 0
            then {{ note('no_logbook_observation') }} || {{ note('traps_need_method') }}
        when
            annual.n_observations = 0 and settings.effort_unit = 'h'
            and (select max(given.effort_units) from {{ source('raw', 'logbooks') }} as given) > 0
            then {{ note('no_logbook_observation') }} || {{ note('effort_needs_unit') }}
        when annual.n_observations = 0 then {{ note('no_logbook_observation') }}
        when settings.method = 'trap' then {{ note('effort_in_traps') }}
        when annual.raising_factor is null then {{ note('no_catch_to_raise') }}
    end as reason,
    {% call merge_findings('logbooks', 'annual') %}
        landings.caveats,
        -- A mistake that a cross-check has named is not told again by its consequences.
        case
            when is_explained then null
            when annual.landing_t = 0 and annual.catch_t > 0 then {{ note('zero_landing') }}
            when annual.landing_covered_pct not between settings.covered_mark_pct and 10000 / settings.covered_mark_pct
                then {{ note('odd_logbook_share', share_pct='annual.landing_covered_pct') }}
            -- With no observation, the landing is shared among the months as the records are.
            when annual.n_observations = 0 and 100 * landings.recorded_landing_t / nullif(annual.landing_t, 0)
                not between settings.covered_mark_pct and 10000 / settings.covered_mark_pct
                then {{ note('odd_recorded_share', share_pct='100 * landings.recorded_landing_t / annual.landing_t') }}
        end,
        case when not is_explained and annual.landing_covered_pct > 100 + {{ threshold('official_pct') }} then {{ note(
            'fleet_under_logged_effort', fleet_h='annual.effort_units * annual.raising_factor', logged_h='annual.effort_units'
        ) }} end,
        list_filter(
            doubts.caveats, lambda doubt: not is_explained or (doubt ->> 'code') <> 'trips_far_from_estimates'
        )
    {% endcall %} as caveats
from annual
cross join {{ source('settings', 'fishery') }} as settings
cross join lateral (select {{ is_explained_by('fishery', 'annual') }} as is_explained) as mistakes -- noqa: ST05
inner join {{ ref('int_fishery__landings') }} as landings on {{ same_year('annual', 'landings') }}
left join {{ ref('int_fishery__doubts') }} as doubts on {{ same_year('annual', 'doubts') }}
