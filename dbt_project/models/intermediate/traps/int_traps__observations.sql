with observations as (
    select * from {{ ref('int_fishery__observations') }}
    where traps is not null
),

lost as (
    {% for name, date in [('logbooks', 'date'), ('dockside_weights', 'landing_date')] %}
        select
            rejected.vessel_id,
            rejected.trip_id,
            rejected.{{ date }} as lost_date,
            rejected.file
        from {{ logbooks_by_trip('rejected') if name == 'logbooks' else source('rejected', name) }} as rejected
        anti join {{ ref('int_fishery__trips') }} as trips on rejected.trip_id = trips.trip_id
        anti join {{ ref('int_fishery__unlogged') }} as slips on rejected.trip_id = slips.trip_id
        where coalesce({{ is_target('rejected.species') }}, true)
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

undated as (
    -- A lost trip with no date may lie between any two landings of its vessel in that file.
    select distinct
        days.vessel_id,
        days.year
    from {{ ref('int_fishery__days') }} as days
    inner join lost on days.vessel_id = lost.vessel_id and days.file = lost.file
    where lost.lost_date is null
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
        lost_date as landing_date
    from lost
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
        observations.soak_days is null and (untyped.landing_date > typed.landing_date or undated.year is not null)
            as is_soak_in_doubt
    from observations
    left join undated on observations.vessel_id = undated.vessel_id and observations.year = undated.year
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
