with cells as (
    select
        year as period_start,
        year as period_end,
        *
    from {{ ref('int_vms__cells') }}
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
