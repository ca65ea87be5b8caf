with observations as (
    select
        observation_id,
        stock,
        date,
        year,
        month,
        vessel_id,
        mapped_latitude_deg as latitude_deg,
        mapped_longitude_deg as longitude_deg,
        coalesce(min(gear), 'unknown') as gear,
        {{ ordered('sum', 'catch_kg') }} as catch_kg,
        {{ ordered('sum', 'effort_h') }} as effort_h,
        {{ ordered('sum', 'traps') }} as traps,
        soak_days,
        max(coalesce(landing_date, date)) as landing_date
    from {{ ref('int_fishery__days') }}
    where exclusion is null
    group by all
),

vessels as (
    select * replace (coalesce(from_year, 0) as from_year) from {{ source('raw', 'vessels') }}
),

states as (
    select * from vessels
    union all by name
    -- After a refit that was rejected, the vessel is unknown rather than as it was before.
    select distinct
        lost.vessel_id,
        lost.from_year
    from {{ source('rejected', 'vessels') }} as lost
    anti join vessels on lost.vessel_id = vessels.vessel_id and lost.from_year = vessels.from_year
    where lost.from_year is not null
)

select
    observations.*,
    states.length_ft,
    states.power_hp
from observations
asof left join states on observations.vessel_id = states.vessel_id and observations.year >= states.from_year
