with marked as (
    select
        given.*,
        units.loose_name,
        units.cell as group_name,
        {{ is_total('given.cell') }} as is_total,
        units.loose_name = {{ loose_id('units.cell') }} as is_whole_cell,
        coalesce(given.effort_h, given.effort_tows) is not null as is_given
    from {{ source('raw', 'fleet_effort') }} as given
    inner join {{ ref('int_bycatch__units') }} as units
        on given.stock = units.stock and {{ loose_id('given.cell') }} = units.loose_name
)

select
    *,
    case
        when {{ is_total('stock') }} then 'total_row'
        when is_total and bool_or(is_given and not is_total) over (partition by stock, year) then 'total_row'
        when
            is_whole_cell and bool_or(is_given and not is_whole_cell) over (partition by stock, year, group_name)
            then 'total_row'
        when not is_given then 'no_effort'
    end as exclusion
from marked
