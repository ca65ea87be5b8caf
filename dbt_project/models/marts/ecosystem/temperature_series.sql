select
    stock,
    depth_m,
    year,
    temperature_c,
    {{ anomaly('temperature_c', 'stock, depth_m') }} as anomaly_sd,
    {{ is_provisional('year') }} as is_provisional
from {{ source('raw', 'temperatures') }}
order by stock, depth_m, year
