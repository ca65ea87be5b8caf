select
    stock,
    coalesce(year, year(date)) as year,
    file
from {{ source('rejected', 'observer_tows') }}
union all
select
    stock,
    year,
    file
from {{ ref('int_bycatch__placed_tows') }}
where stock is null
