select
    stock,
    year,
    event,
    day_of_year,
    round({{ ordered('sum', 'n_females') }})::bigint as n_females,
    100 * {{ ordered('sum', 'n_with') }} / {{ ordered('sum', 'n_females') }} as share_pct,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('int_ecosystem__female_samples') }}
group by all
order by stock, year, event, day_of_year
