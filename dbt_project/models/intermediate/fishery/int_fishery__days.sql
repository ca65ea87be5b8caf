with settings as (
    select
        *,
        list_transform(gears, lambda gear: {{ plain_name('gear') }}) as plain_gears,
        case
            when method = 'trap' then (select traps.max_traps from {{ source('settings', 'traps') }} as traps)
            when effort_unit <> 'h' then max_effort_units
            else max_effort_h
        end as max_effort
    from {{ source('settings', 'fishery') }}
),

shared as (
    select
        places.*,
        trips.landing_date,
        trips.catch_basis,
        trips.is_far_from_estimates,
        case
            when trips.catch_basis = 'unverified' then places.estimated_kg
            when trips.catch_basis = 'estimates' then trips.landed_kg * places.estimated_kg / trips.estimated_kg
            when places.estimated_kg = 0 and trips.estimated_kg is null then 0
            when trips.catch_basis = 'effort' then trips.landed_kg * places.effort / trips.effort
            else trips.landed_kg / trips.n_sharing_rows
        end as catch_kg,
        case
            when trips.exclusion is not null then trips.exclusion
            when places.stock is null then 'no_stock'
            when {{ is_left_out('places.vessel_id', 'vessels') }} then 'left_out'
            when
                len(settings.gears) > 0 and not list_contains(settings.plain_gears, places.gear)
                then 'other_gear'
        end as row_exclusion,
        -- Traps of two types, or soaks, on one day are two observations.
        if(settings.method = 'trap', places.gear, null) as trap_gear,
        if(settings.observation = 'row', (places.file, places.line), null) as own_row
    from {{ ref('int_fishery__places') }} as places
    inner join {{ ref('int_fishery__trips') }} as trips on places.trip_id = trips.trip_id
    cross join settings
),

numbered as (
    select
        *,
        dense_rank() over (
            order by
                stock, date, vessel_id, latitude_deg, longitude_deg, square, nafo_unit, row_exclusion,
                trap_gear, soak_days, own_row
        ) as observation_id
    from shared
),

observations as (
    select
        observation_id,
        -- If one part is unknown, so is the sum. Rounded, so that a limit is not passed by a last digit.
        if(count(catch_kg) = count(*), round(sum(catch_kg), 6), null) as catch_kg,
        if(count(effort) = count(*), round(sum(effort), 6), null) as effort
    from numbered
    group by observation_id
)

select
    numbered.* exclude (row_exclusion, trap_gear, own_row), -- noqa: RF02
    case
        when numbered.row_exclusion is not null then numbered.row_exclusion
        when observations.catch_kg is null then 'no_catch'
        when observations.effort is null then 'no_effort'
        when observations.effort = 0 or observations.effort > settings.max_effort then 'implausible_effort'
        when observations.catch_kg > settings.max_catch_kg then 'implausible_catch'
    end as exclusion
from numbered
inner join observations on numbered.observation_id = observations.observation_id
cross join settings
