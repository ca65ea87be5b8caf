with names as (
    select
        code,
        unnest(list_concat([code, name], aliases)) as given
    from {{ source('settings', 'traps_types') }}
)

select distinct
    code,
    {{ plain_name('given') }} as plain_name
from names
