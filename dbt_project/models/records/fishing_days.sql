with landed as (
    select
        trip_id,
        species,
        {{ ordered('sum', 'landed_kg') }} as landed_kg
    from {{ source('raw', 'dockside_weights') }}
    where not {{ is_target('species') }}
    group by trip_id, species
),

logged as (
    select
        trip_id,
        species,
        count(*) as n_rows,
        if(count(estimated_kg) = count(*), {{ ordered('sum', 'estimated_kg') }}, null) as estimated_kg
    from {{ logbooks_by_trip('raw') }}
    where not {{ is_target('species') }}
    group by trip_id, species
),

others as (
    -- No estimate uses them, but an analyst should find their dockside weight shared as the target's is.
    select
        logbooks.file,
        logbooks.line,
        case
            when landed.landed_kg is null then 'unverified'
            when logged.estimated_kg > 0 then 'estimates'
            else 'equal'
        end as catch_basis,
        case catch_basis -- noqa: RF02
            when 'unverified' then logbooks.estimated_kg
            when 'estimates' then landed.landed_kg * logbooks.estimated_kg / logged.estimated_kg
            else landed.landed_kg / logged.n_rows
        end as catch_kg,
        logbooks.stock
    from {{ logbooks_by_trip('raw') }} as logbooks
    inner join logged on logbooks.trip_id = logged.trip_id and logbooks.species = logged.species
    left join landed on logbooks.trip_id = landed.trip_id and logbooks.species = landed.species
),

days as (
    select
        logbooks.trip_id,
        logbooks.vessel_id,
        logbooks.is_vessel,
        logbooks.date,
        year(logbooks.date) as year,
        month(logbooks.date) as month,
        logbooks.species,
        coalesce(target.stock, others.stock) as stock,
        coalesce(target.catch_kg, others.catch_kg) as catch_kg,
        coalesce(target.catch_basis, others.catch_basis) as catch_basis,
        logbooks.estimated_kg,
        logbooks.effort_h,
        logbooks.effort_units,
        logbooks.traps,
        coalesce(target.soak_days, logbooks.soak_days) as soak_days,
        logbooks.gear,
        logbooks.depth_m,
        logbooks.latitude_deg,
        logbooks.longitude_deg,
        logbooks.square,
        upper(logbooks.nafo_unit) as nafo_unit,
        if(target.line is null, 'other_species', target.exclusion) as exclusion,
        target.cpue_exclusion,
        logbooks.file,
        logbooks.line
    from {{ logbooks_by_trip('raw') }} as logbooks
    left join {{ ref('logbook_catches') }} as target on logbooks.file = target.file and logbooks.line = target.line
    left join others on logbooks.file = others.file and logbooks.line = others.line
)

{{ with_extras('days', 'logbooks') }}
order by file, line
