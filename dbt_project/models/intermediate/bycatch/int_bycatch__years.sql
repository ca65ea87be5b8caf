with tows as (
    select
        stock,
        year,
        count(*) as n_seen,
        count(*) filter (where is_catch_known) as n_known,
        count(*) filter (where exclusion is null) as n_tows,
        count(*) filter (where exclusion is null and not has_catch_row) as n_empty,
        count(distinct trip) filter (where exclusion is null) as n_trips,
        count(distinct vessel_id) filter (where exclusion is null) as n_vessels
    from {{ ref('int_bycatch__tows') }}
    group by stock, year
),

cells as (
    select
        stock,
        year,
        count(*) as n_cells,
        coalesce({{ stable('sum', 'fleet_effort') }} filter (where n_tows = 0), 0) as unobserved_effort,
        string_agg(cell, ', ' order by cell) filter (where n_tows = 0) as unobserved_cells,
        string_agg(cell, ', ' order by cell) filter (where weighting_factor < 1) as overseen_cells
    from {{ ref('int_bycatch__cells') }}
    group by stock, year
),

blanks as (
    select
        stock,
        year,
        string_agg(cell, ', ' order by cell) as cells
    from {{ ref('int_bycatch__supplied_effort') }}
    where exclusion = 'no_effort'
    group by stock, year
)

select
    frames.stock,
    frames.year,
    coalesce(tows.n_known, 0) as n_known,
    coalesce(tows.n_tows, 0) as n_tows,
    coalesce(tows.n_trips, 0) as n_trips,
    coalesce(tows.n_vessels, 0) as n_vessels,
    100 * cells.unobserved_effort / frames.fleet_effort as imputed_pct,
    cells.unobserved_cells,
    tows.n_seen is null as is_unobserved,
    case
        when tows.n_seen is null then 'no observed tow'
        when frames.reason is not null then frames.reason
        when tows.n_tows = 0 then 'every observed tow is excluded: see audit.exclusions'
        -- More likely a file that has not come than a year of empty nets.
        when tows.n_empty = tows.n_tows then 'the observed tows have no catch row'
    end as reason,
    {% call caveats() %}
        case when imputed_pct > settings.mark_pct
            then format('{:.0f}% of the effort is in cells with no observer', imputed_pct) end,
        case when frames.is_pooled and len(frames.cells) > 1
            then 'the tows name none of the fleet''s cells, so the stock is raised as a whole' end,
        case when cells.n_cells > 1 and frames.placed_effort < (1 - settings.mark_pct / 100) * frames.fleet_effort
            then format('{:.0f}% of the effort is in no known cell', 100 - 100 * frames.placed_effort / frames.fleet_effort) end,
        case when tows.n_tows < (1 - settings.mark_pct / 100) * tows.n_seen
            then format('{} of {} observed tows are excluded', tows.n_seen - tows.n_tows, tows.n_seen) end,
        case when tows.n_empty > settings.mark_pct / 100 * tows.n_tows
            then format('{} of {} tows have no catch row, and count as empty', tows.n_empty, tows.n_tows) end,
        case when tows.n_trips = 1 then 'one observed trip gives no interval' end,
        'more effort was observed than the fleet has, in ' || cells.overseen_cells,
        'fleet_effort is blank, and counts as none, in ' || blanks.cells,
        case when frames.effort_origin = 'logbooks' then annual.caveats end
    {% endcall %} as caveats
from {{ ref('int_bycatch__frames') }} as frames
cross join {{ source('settings', 'bycatch') }} as settings
left join tows on {{ same_year('frames', 'tows') }}
left join cells on {{ same_year('frames', 'cells') }}
left join blanks on {{ same_year('frames', 'blanks') }}
left join {{ ref('int_fishery__annual') }} as annual on {{ same_year('frames', 'annual') }}
