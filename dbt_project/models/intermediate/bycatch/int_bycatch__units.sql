with listed as (
    select
        stock,
        unnest(list_append(units, array_to_string(units, ' '))) as name,
        array_to_string(units, ' ') as cell
    from {{ source('settings', 'bycatch_cells') }}
),

names as (
    select
        *,
        true as is_listed
    from listed
    union all
    select
        stock,
        cell as name,
        cell,
        false as is_listed
    from {{ source('raw', 'fleet_effort') }}
)

select
    stock,
    {{ loose_id('name') }} as loose_name,
    first(cell order by is_listed desc, cell asc) as cell
from names
group by 1, 2
