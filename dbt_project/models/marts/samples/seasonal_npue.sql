select
    stock,
    day_of_year,
    stage,
    {{ ordered('avg', 'npue_n_h') }} as npue_n_h,
    count(*) as n_samples,
    len(list_distinct(flatten(list(vessels)))) as n_vessels
from {{ ref('int_samples__rates') }}
where stage <> 'spawner' and not {{ is_provisional('year') }}
group by stock, day_of_year, stage
order by stock, day_of_year, stage
