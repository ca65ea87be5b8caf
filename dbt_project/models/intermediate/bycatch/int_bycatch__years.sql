with tows as (
    select
        stock,
        year,
        count(*) as n_seen,
        count(*) filter (where is_catch_known) as n_known,
        count(*) filter (where exclusion is null) as n_tows,
        count(*) filter (where exclusion is null and not has_catch_row) as n_empty,
        count(*) filter (where exclusion is null and is_unusual and effort_unit = 'h') as n_unusual,
        count(*) filter (where exclusion = 'no_cell') as n_cellless,
        list(distinct file) as files,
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

lost as (
    select
        frames.stock,
        frames.year,
        count(*) as n_tows
    from {{ ref('int_bycatch__frames') }} as frames
    left join tows on {{ same_year('frames', 'tows') }}
    -- With no stock, a tow may be of any; with no year, of any in its file.
    inner join {{ ref('int_bycatch__lost_tows') }} as lost
        on
            frames.stock = coalesce(lost.stock, frames.stock)
            and coalesce(frames.year = lost.year, list_contains(tows.files, lost.file))
    group by frames.stock, frames.year
),

caught as (
    select
        stock,
        year,
        bool_or(is_target) as has_target,
        bool_or(not is_target) as has_bycatch
    from {{ ref('int_bycatch__catches') }}
    group by stock, year
),

supplied as (
    select
        stock,
        year,
        string_agg(cell, ', ' order by cell) filter (where exclusion = 'no_effort') as blank_cells,
        max(effort_h) filter (where is_total) as total_h,
        max(effort_tows) filter (where is_total) as total_tows
    from {{ ref('int_bycatch__supplied_effort') }}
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
    tows.n_seen is null and lost.n_tows is null as is_unobserved,
    case
        when tows.n_seen is null and lost.n_tows > 0 then 'the tows that may be its own are rejected or in no stock'
        when tows.n_seen is null then 'no observed tow'
        when frames.reason is not null then frames.reason
        when tows.n_tows = 0 then 'every observed tow is excluded: see audit.exclusions'
        -- More likely a file that has not come than a year of empty nets.
        when tows.n_empty = tows.n_tows then 'the observed tows have no catch row'
        when not bool_or(caught.has_bycatch) over (partition by frames.year)
            then 'no tow of this year has a catch row but the target''s'
    end as reason,
    {% call caveats() %}
        case when imputed_pct > settings.mark_pct
            then format('{:.0f}% of the effort is in cells with no observer', imputed_pct) end,
        case when frames.is_pooled and len(frames.cells) > 1
            then 'the tows name none of the fleet''s cells, so the stock is raised as a whole' end,
        case when cells.n_cells > 1 and frames.placed_effort < (1 - settings.mark_pct / 100) * frames.fleet_effort
            then format('{:.0f}% of the effort is in no known cell', 100 - 100 * frames.placed_effort / frames.fleet_effort) end,
        case when tows.n_tows < (1 - settings.mark_pct / 100) * (tows.n_seen + coalesce(lost.n_tows, 0)) then format(
            '{} of {} observed tows are excluded or rejected',
            tows.n_seen + coalesce(lost.n_tows, 0) - tows.n_tows, tows.n_seen + coalesce(lost.n_tows, 0)
        ) end,
        case when tows.n_cellless > 0 and cells.unobserved_cells is not null then format(
            'tows in no cell: {}, while none is in {} (is a name among the `missing_values`?)',
            tows.n_cellless, cells.unobserved_cells
        ) end,
        case when tows.n_unusual > settings.mark_pct / 100 * tows.n_tows
            then format('{} of {} tows have an unusual duration', tows.n_unusual, tows.n_tows) end,
        case when not caught.has_bycatch then 'its tows have no catch row but the target''s' end,
        case when not caught.has_target and bool_or(caught.has_target) over ()
            then 'no tow has a row for the target: under another name, it counts as bycatch' end,
        {% for other, name in [
            ("if(frames.effort_unit = 'h', supplied.total_h, supplied.total_tows)", "its own total"),
            ("if(frames.effort_unit = 'h', annual.nominal_effort_h, null)", "the logbooks'' effort"),
        ] %}
            case when abs(frames.fleet_effort - {{ other }}) > settings.mark_pct / 100 * {{ other }}
                then format('fleet_effort sums to {:.0f}% of {{ name }}', 100 * frames.fleet_effort / {{ other }}) end,
        {% endfor %}
        case when tows.n_empty > settings.mark_pct / 100 * tows.n_tows
            then format('{} of {} tows have no catch row, and count as empty', tows.n_empty, tows.n_tows) end,
        case when tows.n_trips = 1 then 'one observed trip gives no interval' end,
        'more effort was observed than the fleet has, in ' || cells.overseen_cells,
        'fleet_effort is blank, and counts as none, in ' || supplied.blank_cells,
        case when frames.effort_origin = 'logbooks' then annual.caveats end
    {% endcall %} as caveats
from {{ ref('int_bycatch__frames') }} as frames
cross join {{ source('settings', 'bycatch') }} as settings
left join tows on {{ same_year('frames', 'tows') }}
left join cells on {{ same_year('frames', 'cells') }}
left join lost on {{ same_year('frames', 'lost') }}
left join caught on {{ same_year('frames', 'caught') }}
left join supplied on {{ same_year('frames', 'supplied') }}
left join {{ ref('int_fishery__annual') }} as annual on {{ same_year('frames', 'annual') }}
