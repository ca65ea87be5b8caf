select
    stock,
    year,
    series,
    sex,
    value,
    unit,
    cv_pct,
    origin,
    caveats,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('int_series__all') }}
where value is not null
order by stock, series, sex, year
