with cells as (
    select
        year(intervals.date) as year,
        intervals.inputs_hash,
        {{ square_edge_deg('intervals.latitude_deg', 'settings.cell_minutes') }} as south_deg,
        {{ square_edge_deg('intervals.longitude_deg', 'settings.cell_minutes') }} as west_deg,
        settings.cell_minutes,
        settings.width_m,
        {{ hours() }} as effort_h,
        -- In whole millimetres, for the same reason as the hours.
        sum(round(intervals.speed_kn * {{ km_per_nmi() }}e6 * intervals.duration_us / 3.6e9)::bigint)
        / 1e6 as distance_km,
        list_sort(list(distinct intervals.vessel_id)) as vessels
    from {{ ref('int_vms__intervals') }} as intervals
    cross join {{ source('settings', 'footprint') }} as settings
    where intervals.exclusion is null and {{ is_of_missing_year('intervals') }}
    group by all
)

select
    year,
    south_deg,
    west_deg,
    cell_minutes,
    {{ square_area_km2('south_deg', 'cell_minutes') }} as area_km2,
    effort_h,
    distance_km * width_m / 1000 as swept_area_km2,
    vessels,
    inputs_hash
from cells
