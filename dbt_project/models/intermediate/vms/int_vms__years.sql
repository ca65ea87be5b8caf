with tracked as (
    select
        year,
        sum(n_positions)::bigint as n_positions,
        sum(tracked_us) / 3.6e9 as tracked_h,
        sum(trawling_us) / 3.6e9 as trawling_h,
        sum(unlogged_us) / 3.6e9 as unlogged_h,
        count(*) filter (where trawling_us > 0) as n_vessels
    from {{ ref('int_vms__vessel_years') }}
    group by year
),

logged as (
    select
        year,
        -- A stock with a landing and no effort leaves the sum unknown.
        if(count(nominal_effort_h) = count(*), {{ stable('sum', 'nominal_effort_h') }}, null) as logbook_h
    from (
        select
            landings.year,
            annual.nominal_effort_h
        from {{ ref('int_fishery__landings') }} as landings
        left join {{ ref('annual_catch_effort') }} as annual on {{ same_year('landings', 'annual') }}
        where landings.landing_t > 0
    ) as stocks
    group by year
),

lost as (
    select
        year(time_utc) as year,
        count(*) as n_positions
    from {{ source('rejected', 'vms_positions') }}
    group by year(time_utc)
),

clock as (
    -- The sun's time is within about two hours of any sensible zone's.
    select
        median(dates.offset_h) - any_value(region.west_deg + region.east_deg) / 30 as past_sun_h,
        abs((past_sun_h + 36) % 24 - 12) > 3 as is_odd -- noqa: RF02
    from {{ ref('int_vms__local_dates') }} as dates
    cross join {{ source('settings', 'region') }} as region
),

years as (
    select
        tracked.*,
        logged.logbook_h,
        case
            when tracked.tracked_h = 0 then 'no two positions of a vessel are within `vms.max_interval_h`'
            when
                vms.needs_logbook
                and tracked.year not in (select year(days.date) from {{ ref('int_vms__logged_days') }} as days)
                then 'no logbook for this year: add it, or set `vms.needs_logbook = false`'
            when
                tracked.trawling_h = 0 and tracked.unlogged_h > 0
                then 'no position matches a logbook''s vessel and date'
        end as reason,
        {% call caveats() %}
            case when abs(tracked.trawling_h - logged.logbook_h) > limits.mark_pct / 100 * logged.logbook_h
                then format(
                    'the positions give {:.0f}% of the logbooks'' hours', 100 * tracked.trawling_h / logged.logbook_h
                )
            end,
            case when tracked.unlogged_h > limits.mark_pct / 100 * (tracked.trawling_h + tracked.unlogged_h)
                then format('{:.0f} h at trawling speed are on days with no logbook', tracked.unlogged_h)
            end,
            case when lost.n_positions > limits.rejected_mark_pct / 100 * tracked.n_positions
                then format('{} positions are rejected', lost.n_positions) end,
            case when exists (
                select 1 from {{ source('rejected', 'areas') }} as areas where coalesce(areas.kind = 'closure', true)
            ) then 'a polygon that may be a closure is rejected' end,
            case when vms.port_radius_km > 0 and not exists (select 1 from {{ source('raw', 'ports') }})
                then 'the port filter is set, but the source ports is empty'
            end,
            case when vms.needs_logbook and clock.is_odd
                then '`region.time_zone` is far from the region''s own time' end
        {% endcall %} as caveats
    from tracked
    left join logged on tracked.year = logged.year
    left join lost on tracked.year = lost.year
    cross join clock
    cross join {{ source('settings', 'vms') }} as vms
    cross join {{ source('settings', 'footprint') }} as limits
)

select * replace (if(reason is null, trawling_h, null) as trawling_h, if(reason is null, caveats, null) as caveats)
from years
