with series as (
    select
        stock,
        depth_m,
        year,
        temperature_c,
        {{ anomaly('temperature_c', 'stock, depth_m') }} as anomaly_sd
    from {{ source('raw', 'temperatures') }}
)

{{ yearly_mart('series', 'stock, depth_m, year') }}
