with months as (
    select
        weighting.stock,
        weighting.year,
        min(weighting.reason) as reason,
        count(weighting.catch_t) as n_months_weighted,
        100 * {{ ordered('sum', 'if(used.n_measured < settings.min_measured, weighting.catch_t, 0)') }}
        / nullif({{ ordered('sum', 'weighting.catch_t') }}, 0) as thin_pct,
        bool_or(weighting.is_summer and weighting.n_measured > 0) as has_summer_sample,
        {{ ordered('sum', 'monthly.effort_h') }} filter (where monthly.is_summer) as summer_effort_h
    from {{ ref('int_samples__weighting') }} as weighting
    inner join {{ ref('int_fishery__monthly') }} as monthly
        on {{ same_year('weighting', 'monthly') }} and weighting.month = monthly.month
    cross join {{ source('settings', 'lengths') }} as settings
    left join {{ ref('int_samples__months') }} as used
        on {{ same_year('weighting', 'used') }} and weighting.sample_month = used.month
    group by weighting.stock, weighting.year
),

rejected as (
    {{ rejected_lengths('commercial_lengths', ref('int_samples__samples'), 'sample_id') }}
),

years as (
    select
        stock,
        year
    from months
    union
    select
        stock,
        year
    from {{ ref('int_samples__months') }}
)

select
    years.stock,
    years.year,
    months.summer_effort_h,
    coalesce(months.has_summer_sample, false) as has_summer_sample,
    annual.n_vessels,
    {% call merge_findings('commercial_lengths', 'years') %}
        annual.caveats,
        curves.caveats,
        rejected.caveats,
        {{ findings('samples', is_about('years')) }},
        case when months.thin_pct > settings.doubt_mark_pct
            then {{ note('thin_samples', share_pct='months.thin_pct') }} end
    {% endcall %} as caveats,
    case
        when months.reason is not null then months.reason
        when coalesce(months.n_months_weighted, 0) = 0 then {{ note('no_monthly_catch') }}
        when curves.a is null then {{ note('no_weight_length_curve') }}
    end as reason
from years
cross join {{ source('settings', 'fishery') }} as settings
left join rejected on {{ same_year('years', 'rejected') }}
left join months on {{ same_year('years', 'months') }}
left join {{ ref('int_fishery__annual') }} as annual on {{ same_year('years', 'annual') }}
left join {{ ref('int_abundance__curves') }} as curves on {{ same_year('years', 'curves') }}
