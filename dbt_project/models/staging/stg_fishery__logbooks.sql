select
    trip_id,
    vessel_id,
    date,
    year(date) as year,
    month(date) as month,
    estimated_kg,
    effort_h,
    stock as stated_stock,
    case when longitude_deg is not null then latitude_deg end as latitude_deg,
    case when latitude_deg is not null then longitude_deg end as longitude_deg,
    square,
    upper(nafo_unit) as nafo_unit,
    {{ plain_name('gear') }} as gear,
    species,
    file,
    line
from {{ source('raw', 'logbooks') }}
where {{ is_target('species') }}
