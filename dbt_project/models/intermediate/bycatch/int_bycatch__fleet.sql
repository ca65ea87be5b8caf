with supplied as (
    select
        stock,
        year,
        if(is_total, null, cell) as name,
        case
            when bool_and(effort_h is not null) over stock_year then 'h'
            when bool_and(effort_tows is not null) over stock_year then 'tows'
        end as effort_unit,
        case effort_unit when 'h' then effort_h when 'tows' then effort_tows end as effort,
        'fleet_effort' as origin
    from {{ ref('int_bycatch__supplied_effort') }}
    where exclusion is null
    window stock_year as (partition by stock, year)
),

logged as (
    select
        days.stock,
        days.year,
        coalesce(days.nafo_unit, upper(positions.nafo_unit)) as name,
        'h' as effort_unit,
        {{ ordered('sum', 'days.effort_h') }} * any_value(annual.raising_factor) as effort,
        'logbooks' as origin
    from {{ ref('int_fishery__days') }} as days
    inner join {{ ref('int_fishery__annual') }} as annual on {{ same_year('days', 'annual') }}
    left join {{ ref('int_bycatch__positions') }} as positions
        on days.mapped_latitude_deg = positions.latitude_deg and days.mapped_longitude_deg = positions.longitude_deg
    where days.exclusion is null
    group by all
),

published as (
    select
        stock,
        year,
        'h' as effort_unit,
        nominal_effort_h as effort,
        'supplied_catch_effort' as origin
    from {{ ref('annual_catch_effort') }}
    where origin = 'supplied'
),

parts as (
    select * from (
        select * from supplied
        union all by name
        select * from logged
        union all by name
        select * from published
    ) as every_origin
    qualify origin = 'fleet_effort' or not bool_or(origin = 'fleet_effort') over (partition by stock, year)
)

select
    parts.stock,
    parts.year,
    coalesce(units.cell, parts.name) as cell,
    parts.effort_unit,
    parts.origin,
    {{ ordered('sum', 'parts.effort') }} as effort
from parts
left join
    {{ ref('int_bycatch__units') }} as units
    on parts.stock = units.stock and {{ loose_id('parts.name') }} = units.loose_name
group by all
