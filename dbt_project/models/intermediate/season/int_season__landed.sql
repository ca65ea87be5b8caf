with slips as (
    select
        trip_id,
        licence_id,
        {{ ordered('sum', 'landed_kg') }} as landed_kg
    from {{ ref('stg_fishery__dockside_weights') }}
    group by trip_id, licence_id
),

shares as (
    select
        slips.trip_id,
        slips.licence_id,
        slips.landed_kg / trips.landed_kg as share
    from slips
    inner join {{ ref('int_fishery__trips') }} as trips on slips.trip_id = trips.trip_id
    where trips.landed_kg > 0
),

pieces as (
    -- Logbooks say where a trip fished, and its slips under which licences it landed.
    select
        days.stock,
        days.year,
        coalesce(days.landing_date, days.date) as landing_date,
        shares.licence_id,
        days.vessel_id,
        days.catch_kg * coalesce(shares.share, 1) as landed_kg
    from {{ ref('int_fishery__days') }} as days
    left join shares on days.trip_id = shares.trip_id
    union all
    select
        stock,
        year(landing_date) as year,
        landing_date,
        licence_id,
        vessel_id,
        landed_kg
    from {{ ref('int_fishery__unlogged') }}
)

select
    stock,
    year,
    landing_date,
    licence_id,
    vessel_id,
    -- In exact decimals, so that running totals are the same in every run.
    sum(landed_kg::decimal(18, 6)) as landed_kg
from pieces
where stock is not null
group by stock, year, landing_date, licence_id, vessel_id
having count(landed_kg) > 0
