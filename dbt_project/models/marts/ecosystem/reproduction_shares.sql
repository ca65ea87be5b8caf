select
    stock,
    year,
    event,
    day_of_year,
    round({{ stable('sum', 'n_females') }})::bigint as n_females,
    100 * {{ stable('sum', 'n_with') }} / {{ stable('sum', 'n_females') }} as share_pct,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('int_ecosystem__female_samples') }}
group by all
order by stock, year, event, day_of_year
