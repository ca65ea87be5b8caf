with tracks as (
    select
        vessel_id,
        year,
        count(*) as n_positions,
        sum(hash(hash(file, line, time_utc, latitude_deg, longitude_deg, date, since_jump_us))) as positions_hash,
        max(time_utc) as last_time_utc,
        arg_max(latitude_deg, time_utc) as last_latitude_deg,
        arg_max(longitude_deg, time_utc) as last_longitude_deg
    from {{ ref('int_vms__kept') }}
    group by vessel_id, year
)

select
    vessel_id,
    year,
    n_positions,
    positions_hash,
    lag(last_time_utc) over track as from_time_utc,
    lag(last_latitude_deg) over track as from_latitude_deg,
    lag(last_longitude_deg) over track as from_longitude_deg
from tracks
window track as (partition by vessel_id order by year)
