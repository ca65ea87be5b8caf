with years as (
    select tracked.* from {{ ref('int_vms__years') }} as tracked
    cross join {{ source('settings', 'footprint') }} as settings
    where tracked.reason is null and not {{ is_provisional('tracked.year') }}
    -- A few positions across New Year make no year of fishing.
    qualify 100 * tracked.tracked_h >= settings.min_year_pct * median(tracked.tracked_h) over ()
),

period as (
    select
        min(year) as period_start,
        max(year) as period_end,
        count(*) as n_years,
        nullif(flatten(list({{ prefix_notes('in_year', 'caveats', year='year') }} order by year)), []) as caveats
    from years
),

cells as (
    select
        period.period_start,
        period.period_end,
        cells.south_deg,
        cells.west_deg,
        cells.area_km2,
        {{ ordered('sum', 'cells.effort_h') }} / any_value(period.n_years) as effort_h,
        {{ ordered('sum', 'cells.swept_area_km2') }} / any_value(period.n_years) as swept_area_km2,
        flatten(list(cells.vessels)) as vessels
    from {{ ref('int_vms__cells') }} as cells
    inner join years on cells.year = years.year
    cross join period
    group by all
),

footprint as (
    {{ footprint_table('cells') }}
)

select
    footprint.*,
    period.n_years,
    period.caveats
from footprint
cross join period
order by footprint.intensity_above_pct
