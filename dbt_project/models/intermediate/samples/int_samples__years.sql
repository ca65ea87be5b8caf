with strata as (
    select
        strata.*,
        donors.landing_t * donors.target_ratio as catch_t,
        donors.* exclude (stock, year, period, gear, stratum, landing_t, summer_landing_t, stratum_id) -- noqa: RF02
    from {{ ref('int_samples__strata') }} as strata
    left join {{ ref('int_samples__donors') }} as donors on strata.stratum_id = donors.stratum_id
    qualify
        row_number() over (partition by strata.stratum_id order by donors.lacks_weights desc, donors.group_id asc) = 1
),

raised as (
    select
        strata.stock,
        strata.year,
        count(strata.catch_t) > 0 as is_sampled,
        bool_or(strata.lacks_weights) as lacks_weights,
        {{ ordered('sum', 'strata.landing_t') }} as landing_t,
        count(strata.summer_landing_t) = count(*) as has_summer,
        100 * {{ ordered('sum', 'if(strata.n_measured < settings.min_measured, strata.catch_t, 0)') }}
        / nullif({{ ordered('sum', 'strata.catch_t') }}, 0) as thin_pct,
        100 * {{ ordered('sum', 'if(strata.n_differences > 0, strata.catch_t, 0)') }}
        / nullif({{ ordered('sum', 'strata.catch_t') }}, 0) as foreign_pct
    from strata
    cross join {{ source('settings', 'lengths') }} as settings
    group by strata.stock, strata.year
),

summers as (
    select
        monthly.stock,
        monthly.year,
        bool_or(sampled.n_measured > 0) as has_sample,
        {{ if_in_hours(ordered('sum', 'monthly.effort_units')) }} as effort_h
    from {{ ref('int_fishery__monthly') }} as monthly
    left join {{ ref('int_samples__months') }} as sampled
        on {{ same_year('monthly', 'sampled') }} and monthly.month = sampled.month
    where monthly.is_summer and exists (select 1 from {{ ref('int_samples__samples') }})
    group by monthly.stock, monthly.year
),

rejected as (
    {{ rejected_lengths('commercial_lengths', ref('int_samples__samples'), 'sample_id') }}
),

years as (
    select
        stock,
        year
    from summers
    union
    select
        stock,
        year
    from raised
    union
    select
        stock,
        year
    from {{ ref('int_samples__samples') }}
    where coalesce(exclusion, 'sample_has_no_date') = 'sample_has_no_date'
)

select
    years.stock,
    years.year,
    if(raised.has_summer is false, null, summers.effort_h) as summer_effort_h,
    coalesce(summers.has_sample, false) as has_summer_sample,
    annual.n_vessels,
    {% call merge_findings('commercial_lengths', 'years') %}
        coalesce(annual.caveats, landings.caveats),
        curves.caveats,
        rejected.caveats,
        {{ findings('samples', is_about('years')) }},
        case when raised.thin_pct > settings.doubt_mark_pct
            then {{ note('thin_samples', share_pct='raised.thin_pct') }} end,
        case when raised.foreign_pct > settings.doubt_mark_pct
            then {{ note('samples_of_other_strata', share_pct='raised.foreign_pct') }} end,
        case when abs(raised.landing_t - landings.landing_t) > settings.doubt_mark_pct / 100 * landings.landing_t
            then {{ note('strata_off_landing', share_pct='100 * raised.landing_t / nullif(landings.landing_t, 0)') }} end
    {% endcall %} as caveats,
    case
        when raised.year is null then {{ note('no_monthly_catch') }}
        when not raised.is_sampled then {{ note('no_sample') }}
        when raised.lacks_weights then {{ note('no_weight_length_curve') }}
    end as reason
from years
cross join {{ source('settings', 'fishery') }} as settings
left join rejected on {{ same_year('years', 'rejected') }}
left join raised on {{ same_year('years', 'raised') }}
left join summers on {{ same_year('years', 'summers') }}
left join {{ ref('int_fishery__landings') }} as landings on {{ same_year('years', 'landings') }}
left join {{ ref('int_fishery__annual') }} as annual on {{ same_year('years', 'annual') }}
left join {{ ref('int_abundance__curves') }} as curves on {{ same_year('years', 'curves') }}
