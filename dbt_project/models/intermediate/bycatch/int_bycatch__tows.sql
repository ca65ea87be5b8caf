with framed as (
    select
        tows.* replace (
            case
                when frames.is_pooled then 'all'
                when len(frames.cells) = 1 then coalesce(tows.cell, frames.cells[1])
                else tows.cell
            end as cell
        ),
        tows.exclusion is null as is_catch_known,
        if(frames.effort_unit = 'h', tows.duration_h, 1) as effort,
        frames.effort_unit,
        if(frames.is_pooled, ['all'], frames.cells) as fished_cells
    from {{ ref('int_bycatch__placed_tows') }} as tows
    left join {{ ref('int_bycatch__frames') }} as frames on {{ same_year('tows', 'frames') }}
)

select
    framed.* exclude (exclusion, fished_cells), -- noqa: RF02
    case
        when framed.exclusion is not null then framed.exclusion
        when framed.effort is null then 'no_duration'
        when framed.effort_unit = 'h' and framed.effort > fishery.max_effort_h then 'implausible_duration'
        when framed.cell is null then 'no_cell'
        when not list_contains(framed.fished_cells, framed.cell) then 'cell_not_fished'
    end as exclusion
from framed
cross join {{ source('settings', 'fishery') }} as fishery
