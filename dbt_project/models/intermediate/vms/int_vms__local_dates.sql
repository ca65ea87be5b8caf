-- Converting every position would take longer than all the rest. Time zones differ by whole quarters of an hour.
with quarters as (
    select distinct epoch_us(time_utc) // 900000000 as quarter from {{ source('raw', 'vms_positions') }}
),

times as (
    select
        quarters.quarter,
        make_timestamp(quarters.quarter * 900000000) as time_utc,
        timezone(region.time_zone, timezone('UTC', time_utc)) as local_time
    from quarters
    cross join {{ source('settings', 'region') }} as region
)

select
    quarter,
    local_time::date as date,
    epoch(local_time - time_utc) / 3600 as offset_h
from times
