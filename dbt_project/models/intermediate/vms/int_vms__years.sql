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
        landings.year,
        -- A stock with a landing and no effort leaves the sum unknown.
        if(count(annual.nominal_effort_h) = count(*), {{ ordered('sum', 'annual.nominal_effort_h') }}, null)
            as logbook_h
    from {{ ref('int_fishery__landings') }} as landings
    left join {{ ref('annual_catch_effort') }} as annual on {{ same_year('landings', 'annual') }}
    where landings.landing_t > 0
    group by landings.year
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
            when tracked.tracked_h = 0 then {{ note('positions_too_sparse') }}
            when
                vms.needs_logbook
                and tracked.year not in (select year(days.date) from {{ ref('int_vms__logged_days') }} as days)
                then {{ note('no_logbook_for_positions') }}
            when
                tracked.trawling_h = 0 and tracked.unlogged_h > 0
                then {{ note('positions_match_no_logbook') }}
        end as reason,
        {% call merge_notes() %}
            case when abs(tracked.trawling_h - logged.logbook_h) > limits.mark_pct / 100 * logged.logbook_h
                then {{ note('hours_disagree', share_pct='100 * tracked.trawling_h / logged.logbook_h') }}
            end,
            case when tracked.unlogged_h > limits.mark_pct / 100 * (tracked.trawling_h + tracked.unlogged_h)
                then {{ note('unlogged_trawling', unlogged_h='tracked.unlogged_h') }}
            end,
            case when lost.n_positions > limits.rejected_mark_pct / 100 * tracked.n_positions
                then {{ note('positions_rejected', n_positions='lost.n_positions') }} end,
            case when exists (
                select 1 from {{ source('rejected', 'areas') }} as areas where coalesce(areas.kind = 'closure', true)
            ) then {{ as_findings(note('closure_rejected'), 'areas') }} end,
            case when vms.port_radius_km > 0 and not exists (select 1 from {{ source('raw', 'ports') }})
                then {{ as_findings(note('no_ports'), 'ports') }}
            end,
            case when vms.needs_logbook and clock.is_odd
                then {{ as_findings(note('odd_time_zone'), 'vms_positions') }} end
        {% endcall %} as caveats
    from tracked
    left join logged on tracked.year = logged.year
    left join lost on tracked.year = lost.year
    cross join clock
    cross join {{ source('settings', 'vms') }} as vms
    cross join {{ source('settings', 'footprint') }} as limits
)

select
    * replace (
        if(reason is null, trawling_h, null) as trawling_h,
        {{ as_findings('if(reason is null, caveats, null)', 'vms_positions', year='year') }} as caveats
    )
from years
