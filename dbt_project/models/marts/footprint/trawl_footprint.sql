with cells as (
    select
        years.year as period_start,
        years.year as period_end,
        cells.*
    from {{ ref('int_vms__years') }} as years
    left join {{ ref('int_vms__cells') }} as cells on years.year = cells.year
    where years.reason is null
),

footprint as (
    {{ footprint_table('cells') }}
)

select
    footprint.*,
    years.caveats,
    {{ is_provisional('years.year') }} as is_provisional
from footprint
inner join {{ ref('int_vms__years') }} as years on footprint.period_start = years.year
order by footprint.period_start, footprint.intensity_above_pct
