select
    positions.*,
    jumps.speed_kn,
    'impossible_jump' as rule,
    'impossible_jump' as exclusion
from {{ source('raw', 'vms_positions') }} as positions
inner join {{ ref('int_vms__jumps') }} as jumps
    on positions.vessel_id = jumps.vessel_id and positions.time_utc = jumps.time_utc
union all
select
    positions.*,
    intervals.speed_kn,
    intervals.exclusion as rule,
    null as exclusion
from {{ source('raw', 'vms_positions') }} as positions
inner join {{ ref('int_vms__intervals') }} as intervals
    on positions.file = intervals.file and positions.line = intervals.line
where intervals.exclusion = 'impossible_speed'
