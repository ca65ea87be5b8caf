{% set total = "if(frames.effort_unit = 'h', supplied.total_h, supplied.total_tows)" %}
{% set logged = "if(frames.effort_unit = 'h', annual.nominal_effort_h, null)" %}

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
        coalesce({{ ordered('sum', 'fleet_effort') }} filter (where n_tows = 0), 0) as unobserved_effort,
        string_agg(cell, ', ' order by cell) filter (where n_tows = 0) as unobserved_cells,
        list(cell order by cell) filter (where weighting_factor < 1 and cell is not null) as overseen_cells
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
        list(cell order by cell) filter (where exclusion = 'no_effort' and cell is not null) as blank_cells,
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
        when tows.n_seen is null and lost.n_tows > 0 then {{ note('observed_tows_lost') }}
        when tows.n_seen is null then {{ note('no_observed_tow') }}
        when frames.reason is not null then frames.reason
        when tows.n_tows = 0 then {{ note('observed_tows_all_excluded') }}
        -- More likely a file that has not come than a year of empty nets.
        when tows.n_empty = tows.n_tows then {{ note('observed_tows_all_empty') }}
        when not bool_or(caught.has_bycatch) over (partition by frames.year)
            then {{ note('year_has_only_target') }}
    end as reason,
    {% call merge_findings('observer_tows', 'frames') %}
        case when imputed_pct > settings.mark_pct
            then {{ note('effort_unobserved', share_pct='imputed_pct') }} end,
        case when frames.is_pooled and len(frames.cells) > 1
            then {{ note('raised_as_a_whole') }} end,
        case when cells.n_cells > 1 and frames.placed_effort < (1 - settings.mark_pct / 100) * frames.fleet_effort
            then {{ note(
                'effort_in_no_cell', share_pct='100 - 100 * frames.placed_effort / frames.fleet_effort'
            ) }} end,
        case when tows.n_tows < (1 - settings.mark_pct / 100) * (tows.n_seen + coalesce(lost.n_tows, 0)) then {{ note(
            'observed_tows_excluded', n_tows='tows.n_seen + coalesce(lost.n_tows, 0) - tows.n_tows',
            n_all='tows.n_seen + coalesce(lost.n_tows, 0)'
        ) }} end,
        case when tows.n_cellless > 0 and cells.unobserved_cells is not null
            then {{ note('tows_in_no_cell', n_tows='tows.n_cellless', cells='cells.unobserved_cells') }} end,
        case when tows.n_unusual > settings.mark_pct / 100 * tows.n_tows
            then {{ note('unusual_durations', n_tows='tows.n_unusual', n_all='tows.n_tows') }} end,
        case when not caught.has_bycatch then {{ note('stock_has_only_target') }} end,
        case when not caught.has_target and bool_or(caught.has_target) over ()
            then {{ note('target_not_observed') }} end,
        case when abs(frames.fleet_effort - {{ total }}) > settings.mark_pct / 100 * {{ total }}
            then {{ note('fleet_effort_off_total', share_pct='100 * frames.fleet_effort / ' ~ total) }} end,
        case when abs(frames.fleet_effort - {{ logged }}) > settings.mark_pct / 100 * {{ logged }}
            then {{ note('fleet_effort_off_logbooks', share_pct='100 * frames.fleet_effort / ' ~ logged) }} end,
        case when tows.n_empty > settings.mark_pct / 100 * tows.n_tows
            then {{ note('observed_tows_empty', n_tows='tows.n_empty', n_all='tows.n_tows') }} end,
        case when tows.n_trips = 1 then {{ note('one_observed_trip') }} end,
        {{ note('more_observed_than_fished', cells='cells.overseen_cells') }},
        {{ findings('observers', is_about('frames')) }},
        {{ note('blank_cells', cells='supplied.blank_cells') }},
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
