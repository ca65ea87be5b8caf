select
    months.stock,
    months.year,
    months.month,
    coalesce(strata.landing_t, months.catch_t) as landing_t,
    own.n_measured,
    own.target_ratio as borealis_ratio,
    used.landing_t * used.target_ratio as catch_t,
    used.sample_period as sample_month,
    used.year as sample_year,
    used.target_ratio as ratio_used,
    used.sample_period <> months.month as is_borrowed,
    months.is_summer,
    months.n_vessels,
    case
        when strata.landing_t > 0 and used.year is null then {{ note('no_sample') }}
        when strata.year is null and months.catch_t > 0 then {{ note('no_monthly_catch') }}
    end as reason
from {{ ref('int_fishery__monthly') }} as months
left join {{ ref('int_samples__strata') }} as strata
    on {{ same_year('months', 'strata') }} and months.month = strata.period
left join {{ ref('int_samples__months') }} as own
    on {{ same_year('months', 'own') }} and months.month = own.month and own.n_measured > 0
left join {{ ref('int_samples__donors') }} as used
    on strata.stratum_id = used.stratum_id and (used.landing_t > 0 or used.period = used.sample_period)
where
    exists (select 1 from {{ ref('int_samples__samples') }})
    and (select how.raise_by = ['month'] from {{ source('settings', 'lengths') }} as how)
