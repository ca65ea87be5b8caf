with polygons as (
    select * from {{ source('raw', 'areas') }} -- noqa: AM07
    union all by name
    select
        'stock' as kind,
        stock as name,
        geometry
    from {{ ref('int_geography__stock_polygons') }}
    where is_preset
),

named as (
    select
        row_number() over (order by polygons.kind, polygons.name, polygons.geometry, polygons.file, polygons.line)
            as area_id,
        polygons.kind,
        stocks.stock,
        coalesce(stocks.name, polygons.name) as name,
        coalesce(stocks.name_fr, polygons.name) as name_fr,
        polygons.coverage,
        polygons.closed_from,
        polygons.geometry,
        polygons.file,
        polygons.line
    from polygons
    left join {{ ref('stocks') }} as stocks on polygons.kind = 'stock' and polygons.name = stocks.stock
)

{{ with_extras('named', 'areas') }}
order by named.area_id
