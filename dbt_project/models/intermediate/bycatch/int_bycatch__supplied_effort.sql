with marked as (
    select
        *,
        lower(cell) in (select lower(totals.name) from {{ source('settings', 'total_names') }} as totals) as is_total,
        coalesce(effort_h, effort_tows) is not null as is_given
    from {{ source('raw', 'fleet_effort') }}
)

select
    *,
    case
        when is_total and bool_or(is_given and not is_total) over (partition by stock, year) then 'total_row'
        when not is_given then 'no_effort'
    end as exclusion
from marked
