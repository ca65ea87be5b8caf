select
    positions.file,
    positions.line,
    positions.vessel_id,
    positions.time_utc,
    positions.latitude_deg,
    positions.longitude_deg,
    dates.date,
    year(dates.date) as year,
    previous.next_us as since_jump_us
from {{ source('raw', 'vms_positions') }} as positions
anti join {{ ref('int_vms__thinned') }} as thinned
    on positions.vessel_id = thinned.vessel_id and positions.time_utc = thinned.time_utc
anti join {{ ref('int_vms__jumps') }} as jumps
    on positions.vessel_id = jumps.vessel_id and positions.time_utc = jumps.time_utc
inner join {{ ref('int_vms__local_dates') }} as dates on epoch_us(positions.time_utc) // 900000000 = dates.quarter
left join {{ ref('int_vms__jumps') }} as previous
    on positions.vessel_id = previous.vessel_id and positions.time_utc = previous.next_time_utc
