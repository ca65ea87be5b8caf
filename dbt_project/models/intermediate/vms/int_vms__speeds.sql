with within_years as (
    select
        *,
        lag(time_utc) over track as from_time_utc,
        lag(latitude_deg) over track as from_latitude_deg,
        lag(longitude_deg) over track as from_longitude_deg
    from {{ ref('int_vms__kept') }}
    window track as (partition by vessel_id, year order by time_utc)
),

tracks as (
    -- A year's first interval starts at the vessel's last position of an earlier year.
    select
        own.* replace (
            coalesce(own.from_latitude_deg, earlier.from_latitude_deg) as from_latitude_deg,
            coalesce(own.from_longitude_deg, earlier.from_longitude_deg) as from_longitude_deg
        ),
        epoch_us(own.time_utc) - epoch_us(coalesce(own.from_time_utc, earlier.from_time_utc)) as duration_us
    from within_years as own
    inner join {{ ref('int_vms__track_years') }} as earlier
        on own.vessel_id = earlier.vessel_id and own.year = earlier.year
)

select
    tracks.* exclude (time_utc, from_time_utc, since_jump_us), -- noqa: RF02
    {{ speed_kn(distance_km('tracks.', 'tracks.from_'), 'tracks.duration_us') }} as speed_kn,
    -- The vessel was not silent at a jump, though its position there is of no use.
    coalesce(greatest(tracks.since_jump_us, tracks.duration_us - tracks.since_jump_us), tracks.duration_us)
        as silence_us,
    logged.date is not null as is_logged
from tracks
left join
    {{ ref('int_vms__logged_days') }} as logged
    on tracks.vessel_id = logged.vessel_id and tracks.date = logged.date
