{{ config(severity='warn') }}

select distinct slips.trip_id
from {{ ref('slips') }} as slips
inner join {{ ref('fishing_days') }} as days on slips.trip_id = days.trip_id
where slips.licence_id <> days.licence_id
