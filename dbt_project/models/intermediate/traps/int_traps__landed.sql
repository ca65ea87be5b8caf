with typed as (
    select
        landed.stock,
        landed.year,
        case
            when exists (select 1 from {{ source('settings', 'traps_types') }}) then types.code
            else landed.gear
        end as code,
        types.name,
        landed.catch_kg,
        landed.vessel_id
    from {{ ref('int_fishery__landed') }} as landed
    left join {{ source('settings', 'traps_types') }} as types on landed.gear = types.code
    where landed.stock is not null and {{ is_trap_fishery() }}
)

select
    typed.stock,
    typed.year,
    coalesce(typed.code, settings.other_code) as gear_code,
    if(gear_code = settings.other_code, 'other', coalesce(typed.name, typed.code)) as gear, -- noqa: RF02
    typed.catch_kg,
    typed.vessel_id
from typed
cross join {{ source('settings', 'traps') }} as settings
