select
    months.stock,
    months.year,
    months.month
from {{ ref('sample_weighting') }} as months
inner join {{ ref('sample_weighting') }} as sampled on {{ same_year('months', 'sampled') }} and sampled.n_measured > 0
where
    months.landing_t > 0 and months.reason is null and (
        months.sample_month is null
        or (abs(sampled.month - months.month), sampled.month)
        < (abs(months.sample_month - months.month), months.sample_month)
    )
