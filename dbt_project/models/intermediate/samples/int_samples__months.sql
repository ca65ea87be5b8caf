with weighed as (
    select
        stock,
        year,
        month,
        count(*) as n_samples,
        {{ ordered('sum', 'target_kg') }} / nullif({{ ordered('sum', 'weight_kg') }}, 0) as target_ratio
    from {{ ref('int_samples__samples') }}
    where exclusion is null
    group by stock, year, month
),

measured as (
    select
        stock,
        year,
        month,
        {{ ordered('sum', 'count') }} as n_measured
    from {{ ref('int_samples__pooled') }}
    group by stock, year, month
)

select
    weighed.*,
    measured.n_measured
from weighed
left join measured on {{ same_year('weighed', 'measured') }} and weighed.month = measured.month
