select
    stock,
    year,
    {{ ordered('avg', 'npue_n_h') }} as npue_n_h,
    count(*) as n_samples,
    len(list_distinct(flatten(list(vessels)))) as n_vessels,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('int_samples__rates') }}
where stage = 'spawner' and month < (select list_min(how.summer_months) from {{ source('settings', 'fishery') }} as how)
group by stock, year
order by stock, year
