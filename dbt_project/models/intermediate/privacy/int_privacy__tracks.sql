with speeds as (
    select
        null as stock,
        year(intervals.date) as year,
        intervals.vessel_id,
        {{ class_edge('intervals.speed_kn', 'settings.speed_class_kn') }} as speed_kn,
        {{ hours() }} as tracked_h
    from {{ ref('int_vms__intervals') }} as intervals
    cross join {{ source('settings', 'footprint') }} as settings
    where {{ is_tracked('intervals') }} and {{ is_of_missing_year('intervals') }}
    group by 1, 2, 3, 4
),

cells as (
    select
        null as stock,
        year(intervals.date) as year,
        intervals.vessel_id,
        {{ square_edge_deg('intervals.latitude_deg', 'settings.cell_minutes') }} as south_deg,
        {{ square_edge_deg('intervals.longitude_deg', 'settings.cell_minutes') }} as west_deg,
        {{ hours() }} as trawling_h
    from {{ ref('int_vms__intervals') }} as intervals
    cross join {{ source('settings', 'footprint') }} as settings
    where intervals.exclusion is null and {{ is_of_missing_year('intervals') }}
    group by all
),

levels as (
    select distinct unnest(intensities_pct) as intensity_above_pct from {{ source('settings', 'footprint') }}
),

intense as (
    select
        cells.*,
        levels.intensity_above_pct
    from cells
    inner join {{ ref('vms_cells') }} as whole
        on cells.year = whole.year and cells.south_deg = whole.south_deg and cells.west_deg = whole.west_deg
    inner join levels on whole.intensity_pct > levels.intensity_above_pct
),

closed as (
    select
        null as stock,
        year(intervals.date) as year,
        intervals.vessel_id,
        intervals.closure,
        {{ hours('is_closed and exclusion is null') }} as closed_h,
        {{ hours('not is_closed and exclusion is null') }} as open_h,
        {{ hours('is_closed and exclusion is not null') }} as unlogged_h
    from {{ ref('int_vms__in_closures') }} as intervals
    where {{ is_of_missing_year('intervals') }}
    group by all
),

amounts as (
    {{ vessel_amounts('tracked', 'speeds', {'tracked_h': 'tracked_h'}, [[], ['speed_kn']]) }}
    union all
    {{ vessel_amounts('tracked', 'cells', {'trawling_h': 'trawling_h'}, [[], ['south_deg', 'west_deg']]) }}
    union all
    {{ vessel_amounts('tracked', 'intense', {'trawling_h': 'trawling_h'}, [['intensity_above_pct']]) }}
    union all
    {{ vessel_amounts(
        'tracked', 'closed', {'closed_h': 'closed_h', 'open_h': 'open_h', 'unlogged_h': 'unlogged_h'}, [['closure']]
    ) }}
)

select
    amounts.*,
    years.inputs_hash
from amounts
inner join {{ ref('int_vms__year_inputs') }} as years on amounts.year = years.year
