select * from {{ ref('int_vms__intervals') }}
where exclusion is null
union all
select intervals.* replace (positions.latitude_deg as latitude_deg, positions.longitude_deg as longitude_deg)
from {{ ref('int_vms__intervals') }} as intervals
inner join {{ source('raw', 'vms_positions') }} as positions
    on intervals.file = positions.file and intervals.line = positions.line
where intervals.exclusion = 'no_logbook_day'
