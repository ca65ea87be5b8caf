with tows as (
    select
        tows.tow_id,
        tows.year,
        tows.vessel_id,
        {{ square_edge_deg('tows.latitude_deg', 'settings.square_minutes') }} as south_deg,
        {{ square_edge_deg('tows.longitude_deg', 'settings.square_minutes') }} as west_deg,
        settings.square_minutes
    from {{ ref('int_bycatch__tows') }} as tows
    cross join {{ source('settings', 'bycatch') }} as settings
    where tows.is_catch_known and tows.latitude_deg + tows.longitude_deg is not null
),

recorded as (
    select distinct
        year,
        species
    from {{ ref('int_bycatch__catches') }}
    where not is_target
)

select
    tows.year,
    recorded.species,
    tows.south_deg,
    tows.west_deg,
    tows.square_minutes,
    {{ ordered('avg', 'coalesce(catches.catch_kg, 0)') }} as catch_kg_tow,
    count(*) as n_tows,
    count(distinct tows.vessel_id) as n_vessels,
    {{ is_provisional('tows.year') }} as is_provisional
from tows
inner join recorded on tows.year = recorded.year
left join {{ ref('int_bycatch__catches') }} as catches
    on tows.tow_id = catches.tow_id and recorded.species = catches.species
group by all
order by tows.year, recorded.species, tows.south_deg, tows.west_deg
