with observations as (
    select * from {{ ref('int_fishery__observations') }}
    where traps is not null
),

landings as (
    select distinct
        vessel_id,
        gear,
        landing_date
    from {{ ref('int_fishery__landed') }}
    union distinct
    select
        vessel_id,
        null as gear,
        date as landing_date
    from {{ source('rejected', 'logbooks') }} as lost
    where
        coalesce({{ is_target('lost.species') }}, true)
        and not exists (
            select 1 from {{ ref('int_fishery__trips') }} as trips
            where trips.trip_id = lost.trip_id
        )
),

typed as (
    select * replace (coalesce(gear, 'unknown') as gear) from landings
),

untyped as (
    select * from landings
    where gear is null
),

soaks as (
    select
        observations.* replace (
            coalesce(
                observations.soak_days,
                if(
                    year(typed.landing_date) = year(observations.landing_date),
                    observations.landing_date - typed.landing_date,
                    null
                )
            ) as soak_days
        ),
        observations.soak_days is not null as is_soak_logged,
        -- A landing of unknown traps in between may have been of these, which would make the soak shorter.
        observations.soak_days is null and untyped.landing_date > typed.landing_date as is_soak_in_doubt
    from observations
    asof left join typed
        on
            observations.vessel_id = typed.vessel_id
            and observations.gear = typed.gear
            and observations.landing_date > typed.landing_date
    asof left join
        untyped
        on observations.vessel_id = untyped.vessel_id and observations.landing_date > untyped.landing_date
)

select
    soaks.* exclude (is_soak_in_doubt), -- noqa: RF02
    case
        when
            exists (select 1 from {{ ref('stg_traps__types') }})
            and soaks.gear not in (select types.code from {{ ref('stg_traps__types') }} as types)
            or left_out.gear is not null
            then 'other_trap_type'
        when soaks.soak_days is null then 'first_landing'
        when soaks.is_soak_in_doubt then 'soak_unknown'
        when soaks.soak_days = 0 then 'no_soak'
        when soaks.soak_days > settings.max_soak_days then 'long_soak'
    end as exclusion
from soaks
cross join {{ source('settings', 'traps') }} as settings
left join
    {{ source('settings', 'traps_left_out') }} as left_out
    on soaks.stock = left_out.stock and soaks.gear = left_out.gear
