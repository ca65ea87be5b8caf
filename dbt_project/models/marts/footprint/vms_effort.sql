with closed as (
    select
        year(date) as year,
        {{ hours() }} as closed_area_h
    from (
        select distinct
            file,
            line,
            date,
            duration_us
        from {{ ref('int_vms__in_closures') }}
        where is_closed and exclusion is null
    ) as intervals
    group by year(date)
)

select
    years.year,
    years.trawling_h,
    years.logbook_h,
    100 * years.trawling_h / nullif(years.logbook_h, 0) as logbook_pct,
    years.unlogged_h,
    case
        when years.reason is null and 'closure' in (select areas.kind from {{ source('raw', 'areas') }} as areas)
            then coalesce(closed.closed_area_h, 0)
    end as closed_area_h,
    years.tracked_h,
    years.n_positions,
    years.n_vessels,
    years.reason,
    years.caveats,
    {{ is_provisional('years.year') }} as is_provisional
from {{ ref('int_vms__years') }} as years
left join closed on years.year = closed.year
order by years.year
