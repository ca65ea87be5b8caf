with classes as (
    select
        year(intervals.date) as year,
        {{ class_edge('intervals.speed_kn', 'settings.speed_class_kn') }} as speed_kn,
        count(*) as n_intervals,
        {{ hours() }} as tracked_h,
        {{ hours('intervals.is_logged') }} as logged_h,
        {{ hours('intervals.exclusion is null') }} as trawling_h,
        count(distinct intervals.vessel_id) as n_vessels
    from {{ ref('int_vms__intervals') }} as intervals
    cross join {{ source('settings', 'footprint') }} as settings
    where {{ is_tracked('intervals') }}
    group by 1, 2
)

{{ yearly_mart('classes', 'year, speed_kn') }}
