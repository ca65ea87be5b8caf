with fished as (
    select
        trip_id,
        if(count(distinct stock) = 1, min(stock), null) as stock
    from {{ ref('int_fishery__days') }}
    group by trip_id
),

slips as (
    select
        slips.trip_id,
        slips.slip_id,
        slips.vessel_id,
        slips.is_vessel,
        slips.licence_id,
        slips.port,
        slips.landing_date,
        year(slips.landing_date) as year,
        slips.species,
        if(fished.trip_id is null, coalesce(slips.stock, {{ undivided_stock() }}), fished.stock) as stock,
        slips.landed_kg,
        case
            when not {{ is_target('slips.species') }} then 'other_species'
            when fished.trip_id is null then 'no_logbook'
        end as exclusion,
        slips.file,
        slips.line
    from {{ source('raw', 'dockside_weights') }} as slips
    left join fished on slips.trip_id = fished.trip_id
)

{{ with_extras('slips', 'dockside_weights') }}
order by file, line
