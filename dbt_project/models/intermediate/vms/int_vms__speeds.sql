with tracks as (
    select
        positions.file,
        positions.line,
        positions.vessel_id,
        positions.time_utc,
        positions.latitude_deg,
        positions.longitude_deg,
        epoch_us(positions.time_utc) - epoch_us(lag(positions.time_utc) over track) as duration_us,
        lag(positions.latitude_deg) over track as from_latitude_deg,
        lag(positions.longitude_deg) over track as from_longitude_deg
    from {{ source('raw', 'vms_positions') }} as positions
    anti join {{ ref('int_vms__thinned') }} as thinned
        on positions.vessel_id = thinned.vessel_id and positions.time_utc = thinned.time_utc
    anti join {{ ref('int_vms__jumps') }} as jumps
        on positions.vessel_id = jumps.vessel_id and positions.time_utc = jumps.time_utc
    window track as (partition by positions.vessel_id order by positions.time_utc)
)

select
    tracks.*,
    dates.date,
    {{ speed_kn(distance_km('tracks.', 'tracks.from_'), 'tracks.duration_us') }} as speed_kn,
    -- The vessel was not silent at a jump, though its position there is of no use.
    coalesce(greatest(jumps.next_us, tracks.duration_us - jumps.next_us), tracks.duration_us) as silence_us,
    logged.date is not null as is_logged
from tracks
inner join {{ ref('int_vms__local_dates') }} as dates on epoch_us(tracks.time_utc) // 900000000 = dates.quarter
left join
    {{ ref('int_vms__logged_days') }} as logged
    on tracks.vessel_id = logged.vessel_id and dates.date = logged.date
left join {{ ref('int_vms__jumps') }} as jumps
    on tracks.vessel_id = jumps.vessel_id and tracks.time_utc = jumps.next_time_utc
