with landed as (
    select * from {{ ref('int_fishery__landed') }}
    where stock is not null
),

fished as (
    select
        days.*,
        {{ square_edge_deg('days.latitude_deg', 'settings.square_minutes') }} as south_deg,
        {{ square_edge_deg('days.longitude_deg', 'settings.square_minutes') }} as west_deg
    from {{ ref('int_fishery__observations') }} as days
    cross join {{ source('settings', 'fishery') }} as settings
),

trapped as (
    select * from {{ ref('int_traps__corrected') }}
),

unobserved as (
    select stock, year, vessel_id, catch_kg as unlogged_kg from landed -- noqa: LT09
    union all by name
    select stock, year, vessel_id, -catch_kg as unlogged_kg, if(traps is null, 0, catch_kg) as unsoaked_kg -- noqa: LT09
    from fished
    union all by name
    select stock, year, vessel_id, -catch_kg as unsoaked_kg from trapped -- noqa: LT09
)

{{ vessel_amounts('landed', 'landed', {'catch_kg': 'catch_kg'}, [[], ['month']]) }}
union all
{{ vessel_amounts('landed', ref('int_traps__landed'), {'catch_kg': 'catch_kg'}, [['gear_code']]) }}
union all
{{ vessel_amounts(
    'fished',
    'fished',
    {'catch_kg': 'catch_kg', 'effort': 'coalesce(effort_h, traps)'},
    [[], ['month'], ['month', 'gear'], ['south_deg', 'west_deg']]
) }}
union all
{{ vessel_amounts(
    'trapped', 'trapped', {'catch_kg': 'catch_kg', 'effort': 'traps'}, [[], ['gear'], ['gear', 'soak_days']]
) }}
union all
{{ vessel_amounts('unobserved', 'unobserved', {'unlogged_kg': 'unlogged_kg', 'unsoaked_kg': 'unsoaked_kg'}, [[]]) }}
