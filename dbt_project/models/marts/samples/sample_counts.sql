select
    months.stock,
    months.year,
    sum(months.n_samples)::bigint as n_samples,
    1000 * sum(months.n_samples) / nullif(landings.landing_t, 0) as samples_per_1000_t,
    coalesce({{ ordered('sum', 'months.n_measured') }}, 0) as n_measured,
    count(months.month) filter (where months.n_measured is not null) as n_months,
    landings.landing_t,
    {{ is_provisional('months.year') }} as is_provisional
from {{ ref('int_samples__months') }} as months
left join {{ ref('int_fishery__landings') }} as landings on {{ same_year('months', 'landings') }}
group by months.stock, months.year, landings.landing_t
order by months.stock, months.year
