with bycatch as (
    select
        tow_id,
        {{ ordered('sum', 'catch_kg') }} as catch_kg
    from {{ ref('int_bycatch__catches') }}
    where not is_target
    group by tow_id
),

tows as (
    select
        tows.*,
        tows.cell as nafo_units,
        bycatch.catch_kg,
        {{ square_edge_deg('tows.latitude_deg', 'settings.square_minutes') }} as south_deg,
        {{ square_edge_deg('tows.longitude_deg', 'settings.square_minutes') }} as west_deg
    from {{ ref('int_bycatch__tows') }} as tows
    cross join {{ source('settings', 'bycatch') }} as settings
    left join bycatch on tows.tow_id = bycatch.tow_id
    where tows.is_catch_known
),

of_all_stocks as (
    select * replace (null as stock) from tows
)

{{ vessel_amounts('observed', 'tows', {'bycatch_kg': 'catch_kg'}, [[]]) }}
union all
{{ vessel_amounts('observed', 'tows', {'effort': 'effort'}, [[], ['nafo_units']]) }}
union all
{{ vessel_amounts('observed_anywhere', 'of_all_stocks', {'bycatch_kg': 'catch_kg'}, [[]]) }}
union all
{{ vessel_amounts('observed_anywhere', 'of_all_stocks', {'tows': '1'}, [[], ['south_deg', 'west_deg']]) }}
