with supplied as (
    select
        name as stock,
        geometry
    from {{ source('raw', 'areas') }}
    where kind = 'stock'
),

polygons as (
    select
        stock,
        geometry,
        false as is_preset
    from supplied
    union all
    select
        preset.stock,
        preset.geometry,
        true as is_preset
    from {{ source('settings', 'preset_polygons') }} as preset
    anti join supplied on preset.stock = supplied.stock
)

select
    polygons.stock,
    polygons.geometry,
    polygons.is_preset,
    row_number() over (order by polygons.is_preset, stocks.position, polygons.geometry) as precedence
from polygons
inner join {{ source('settings', 'stocks') }} as stocks on polygons.stock = stocks.code
