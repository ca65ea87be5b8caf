with by_size as (
    select
        days.year,
        vessels.length_ft,
        sum(days.catch_kg) as catch_kg
    from {{ ref('fishing_days') }} as days
    inner join {{ ref('vessel_years') }} as vessels on days.vessel_id = vessels.vessel_id and days.year = vessels.year
    inner join {{ ref('trips') }} as trips on days.trip_id = trips.trip_id
    inner join {{ ref('species') }} as species on days.species = species.species
    where species.is_target
    group by days.year, vessels.length_ft
),

both_ways as (
    select year, catch_kg from by_size -- noqa: LT09
    union all
    select year, -catch_kg from {{ ref('logbook_catches') }} -- noqa: LT09, AL03
)

select year from both_ways
group by year
having abs(sum(catch_kg)) > 1e-9 * sum(abs(catch_kg)) + 1e-6
