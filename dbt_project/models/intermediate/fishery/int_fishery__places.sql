with squares as (
    select
        squares.square,
        squares.latitude_deg,
        squares.longitude_deg,
        coalesce(squares.stock, positions.stock) as stock
    from {{ source('raw', 'squares') }} as squares
    left join {{ ref('int_fishery__positions') }} as positions
        on squares.latitude_deg = positions.latitude_deg and squares.longitude_deg = positions.longitude_deg
),

units as (
    select
        upper(unit) as nafo_unit,
        list(distinct stock) as stocks
    from {{ source('settings', 'fishery_nafo_units') }}
    group by upper(unit)
),

clues as (
    select
        logbooks.*,
        positions.stock as position_stock,
        squares.stock as square_stock,
        units.stocks as unit_stocks,
        coalesce(
            logbooks.stated_stock, positions.stock, squares.stock, if(len(units.stocks) = 1, units.stocks[1], null)
        ) as own_stock,
        coalesce(logbooks.latitude_deg, squares.latitude_deg) as mapped_latitude_deg,
        coalesce(logbooks.longitude_deg, squares.longitude_deg) as mapped_longitude_deg
    from {{ ref('stg_fishery__logbooks') }} as logbooks
    left join {{ ref('int_fishery__positions') }} as positions
        on logbooks.latitude_deg = positions.latitude_deg and logbooks.longitude_deg = positions.longitude_deg
    left join squares on logbooks.square = squares.square
    left join units on logbooks.nafo_unit = units.nafo_unit
),

trips as (
    select
        trip_id,
        list(distinct own_stock) as stocks
    from clues
    where own_stock is not null
    group by trip_id
),

narrowed as (
    select
        clues.*,
        list_intersect(clues.unit_stocks, trips.stocks) as trip_stocks
    from clues
    left join trips on clues.trip_id = trips.trip_id
)

select
    * exclude (own_stock, square_stock, unit_stocks, trip_stocks),
    -- A unit that spans stocks takes that of the trip's other days, if they leave one choice.
    coalesce(own_stock, if(len(trip_stocks) = 1, trip_stocks[1], null), {{ undivided_stock() }}) as stock,
    case
        when stated_stock is not null then 'stated'
        when position_stock is not null then 'position'
        when square_stock is not null then 'square'
        when own_stock is not null then 'nafo_unit'
        when len(trip_stocks) = 1 then 'trip'
        when {{ undivided_stock() }} is not null then 'only_stock'
    end as stock_basis
from narrowed
