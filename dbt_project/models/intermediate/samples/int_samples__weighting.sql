with sampled as (
    select * from {{ ref('int_samples__months') }}
    where n_measured > 0
)

select
    months.stock,
    months.year,
    months.month,
    months.catch_t as landing_t,
    own.n_measured,
    own.target_ratio as borealis_ratio,
    months.catch_t * used.target_ratio as catch_t,
    used.month as sample_month,
    used.year as sample_year,
    used.target_ratio as ratio_used,
    used.month <> months.month as is_borrowed,
    months.is_summer,
    months.n_vessels,
    case when months.catch_t > 0 and used.month is null then {{ note('no_sample') }} end as reason
from {{ ref('int_fishery__monthly') }} as months
left join sampled as own on {{ same_year('months', 'own') }} and months.month = own.month
left join sampled as used on {{ same_year('months', 'used') }} and (months.catch_t > 0 or months.month = used.month)
where exists (select 1 from {{ ref('int_samples__samples') }})
-- The nearest sampled month, and the earlier on a tie.
qualify row_number() over (
    partition by months.stock, months.year, months.month order by abs(used.month - months.month), used.month
) = 1
