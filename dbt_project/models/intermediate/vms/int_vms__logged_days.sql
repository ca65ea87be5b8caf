select distinct
    vessel_id,
    date
from {{ ref('int_fishery__days') }}
where catch_kg is distinct from 0
