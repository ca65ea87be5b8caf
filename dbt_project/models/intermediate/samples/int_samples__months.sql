select
    stock,
    year,
    month,
    count(*) as n_samples,
    {{ ordered('sum', 'target_kg') }} / nullif({{ ordered('sum', 'weight_kg') }}, 0) as target_ratio,
    {{ ordered('sum', 'n_measured') }} as n_measured
from {{ ref('int_samples__placed') }}
group by stock, year, month
