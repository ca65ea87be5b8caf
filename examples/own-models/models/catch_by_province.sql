select
    days.year,
    licences.province,
    {{ tonnes('days.catch_kg') }} as catch_t,
    count(distinct days.vessel_id) as n_vessels
from {{ ref('fishing_days') }} as days
left join {{ source('raw', 'licences') }} as licences on days.licence_id = licences.licence_id
where days.species = 'northern_shrimp'
group by days.year, licences.province
