select
    logbooks.trip_id,
    {{ vessel_of('logbooks') }} as vessel_id,
    logbooks.date,
    year(logbooks.date) as year,
    month(logbooks.date) as month,
    logbooks.estimated_kg,
    case when fishery.method = 'trawl' and fishery.effort_unit = 'h' then logbooks.effort_h end as effort_h,
    case
        when fishery.method = 'trap' then null
        when fishery.effort_unit = 'h' then logbooks.effort_h
        else logbooks.effort_units
    end as effort_units,
    case when fishery.method = 'trap' then logbooks.traps end as traps,
    case when fishery.method = 'trap' then logbooks.soak_days end as soak_days,
    case
        when fishery.method = 'trap' then logbooks.traps
        when fishery.effort_unit = 'h' then logbooks.effort_h
        else logbooks.effort_units
    end as effort,
    logbooks.stock as stated_stock,
    case when logbooks.longitude_deg is not null then logbooks.latitude_deg end as latitude_deg,
    case when logbooks.latitude_deg is not null then logbooks.longitude_deg end as longitude_deg,
    logbooks.square,
    upper(logbooks.nafo_unit) as nafo_unit,
    coalesce(types.code, {{ plain_name('logbooks.gear') }}) as gear,
    logbooks.depth_m,
    logbooks.species,
    logbooks.file,
    logbooks.line
from {{ logbooks_by_trip('raw') }} as logbooks
cross join {{ source('settings', 'fishery') }} as fishery
left join {{ ref('stg_traps__types') }} as types on {{ plain_name('logbooks.gear') }} = types.plain_name
where {{ is_target('logbooks.species') }}
