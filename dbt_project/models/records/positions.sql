with judged as (
    select
        positions.vessel_id,
        positions.time_utc,
        dates.date,
        year(dates.date) as year,
        positions.latitude_deg,
        positions.longitude_deg,
        intervals.duration_us / 3.6e9 as duration_h,
        intervals.speed_kn,
        case
            when intervals.line is null then 'unknown'
            when intervals.exclusion is null then 'trawling'
            when intervals.exclusion = 'too_slow' then 'slow'
            when intervals.exclusion = 'too_fast' then 'steaming'
            when intervals.exclusion in ('near_port', 'no_logbook_day') then 'other'
            else 'unknown'
        end as activity,
        case
            when intervals.line is null then coalesce(thinned.exclusion, 'impossible_jump') else intervals.exclusion
        end as exclusion,
        positions.file,
        positions.line
    from {{ source('raw', 'vms_positions') }} as positions
    inner join {{ ref('int_vms__local_dates') }} as dates on epoch_us(positions.time_utc) // 900000000 = dates.quarter
    left join {{ ref('int_vms__intervals') }} as intervals
        on positions.file = intervals.file and positions.line = intervals.line
    left join {{ ref('int_vms__thinned') }} as thinned
        on positions.file = thinned.file and positions.line = thinned.line
)

{{ with_extras('judged', 'vms_positions') }}
