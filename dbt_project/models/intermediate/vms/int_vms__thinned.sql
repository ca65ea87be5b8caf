{% set steps_deg = [0.01, 0.001, 0.0001] %}

with rounding as (
    select
        vessel_id,
        year(time_utc) as year,
        case
            {% for step in steps_deg %}
                when
                    avg((abs(latitude_deg / {{ step }} - round(latitude_deg / {{ step }})) < 1e-6)::int) > 0.9
                    then {{ step }}
            {% endfor %}
            else 0
        end as step_deg
    from {{ source('raw', 'vms_positions') }}
    group by all
),

intervals as (
    select
        rounding.vessel_id,
        rounding.year,
        -- By default, the time in which a vessel at the top trawling speed crosses ten steps of the rounding.
        60 * 10 * 60 * rounding.step_deg / vms.max_speed_kn as needed_min,
        round(60e6 * coalesce(vms.min_interval_min, least(
            list_min(list_filter([0, 1, 2, 5, 10], lambda minutes: minutes >= needed_min)), -- noqa: RF02
            15,
            60 * vms.max_interval_h / 2
        )))::bigint as interval_us
    from rounding
    cross join {{ source('settings', 'vms') }} as vms
),

slotted as (
    select
        positions.file,
        positions.line,
        positions.vessel_id,
        positions.time_utc,
        epoch_us(positions.time_utc) // intervals.interval_us as slot,
        intervals.interval_us
    from {{ source('raw', 'vms_positions') }} as positions
    inner join intervals on positions.vessel_id = intervals.vessel_id and year(positions.time_utc) = intervals.year
    where intervals.interval_us > 0
),

crowded as (
    select
        vessel_id,
        interval_us,
        slot,
        min(time_utc) as first_time_utc
    from slotted
    group by all
    having count(*) > 1
)

select
    slotted.file,
    slotted.line,
    slotted.vessel_id,
    slotted.time_utc,
    'thinned' as exclusion
from slotted
inner join crowded
    on
        slotted.vessel_id = crowded.vessel_id and slotted.interval_us = crowded.interval_us
        and slotted.slot = crowded.slot
where slotted.time_utc > crowded.first_time_utc
