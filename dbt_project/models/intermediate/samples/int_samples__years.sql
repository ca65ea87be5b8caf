with months as (
    select
        weighting.stock,
        weighting.year,
        min(weighting.reason) as reason,
        count(weighting.catch_t) as n_months_weighted,
        bool_or(weighting.is_summer and weighting.n_measured > 0) as has_summer_sample,
        {{ stable('sum', 'monthly.effort_h') }} filter (where monthly.is_summer) as summer_effort_h
    from {{ ref('int_samples__weighting') }} as weighting
    inner join {{ ref('int_fishery__monthly') }} as monthly
        on {{ same_year('weighting', 'monthly') }} and weighting.month = monthly.month
    group by weighting.stock, weighting.year
)

select
    months.stock,
    months.year,
    months.summer_effort_h,
    coalesce(months.has_summer_sample, false) as has_summer_sample,
    annual.n_vessels,
    annual.caveats,
    case
        when months.reason is not null then months.reason
        when months.n_months_weighted = 0 then 'no catch by month'
        when curves.a is null then 'no weight-length curve for this stock: supply weight_length'
    end as reason
from months
inner join {{ ref('int_fishery__annual') }} as annual on {{ same_year('months', 'annual') }}
left join {{ ref('int_abundance__curves') }} as curves on {{ same_year('months', 'curves') }}
