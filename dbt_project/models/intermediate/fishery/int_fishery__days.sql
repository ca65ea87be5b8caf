with settings as (
    select
        *,
        list_transform(gears, lambda gear: {{ plain_name('gear') }}) as plain_gears
    from {{ source('settings', 'fishery') }}
),

shared as (
    select
        places.*,
        trips.landing_date,
        trips.catch_basis,
        trips.is_far_from_estimates,
        case trips.catch_basis
            when 'unverified' then places.estimated_kg
            when 'estimates' then trips.landed_kg * places.estimated_kg / trips.estimated_kg
            when 'effort' then trips.landed_kg * places.effort_h / trips.effort_h
            else trips.landed_kg / trips.n_rows
        end as catch_kg,
        case
            when trips.exclusion is not null then trips.exclusion
            when places.stock is null then 'no_stock'
            when
                len(settings.gears) > 0 and not list_contains(settings.plain_gears, places.gear)
                then 'other_gear'
        end as row_exclusion
    from {{ ref('int_fishery__places') }} as places
    inner join {{ ref('int_fishery__trips') }} as trips on places.trip_id = trips.trip_id
    cross join settings
),

numbered as (
    select
        *,
        dense_rank() over (
            order by stock, date, vessel_id, latitude_deg, longitude_deg, square, nafo_unit, row_exclusion
        ) as observation_id
    from shared
),

observations as (
    select
        observation_id,
        -- If one part is unknown, so is the sum. Rounded, so that a limit is not passed by a last digit.
        if(count(catch_kg) = count(*), round(sum(catch_kg), 6), null) as catch_kg,
        if(count(effort_h) = count(*), round(sum(effort_h), 6), null) as effort_h
    from numbered
    group by observation_id
)

select
    numbered.* exclude (row_exclusion), -- noqa: RF02
    case
        when numbered.row_exclusion is not null then numbered.row_exclusion
        when observations.catch_kg is null then 'no_catch'
        when observations.effort_h is null then 'no_effort'
        when observations.effort_h = 0 or observations.effort_h > settings.max_effort_h then 'implausible_effort'
        when observations.catch_kg > settings.max_catch_kg then 'implausible_catch'
    end as exclusion
from numbered
inner join observations on numbered.observation_id = observations.observation_id
cross join settings
