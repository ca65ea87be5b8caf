select
    'stock' as kind,
    stock as name,
    geometry
from {{ ref('int_geography__stock_polygons') }}
union all
select
    kind,
    name,
    geometry
from {{ source('raw', 'areas') }}
where kind in ('closure', 'land', 'subarea')
order by kind, name, geometry
