with squares as (
    select
        observations.stock,
        observations.year,
        {{ square_edge_deg('observations.latitude_deg', 'settings.square_minutes') }} as south_deg,
        {{ square_edge_deg('observations.longitude_deg', 'settings.square_minutes') }} as west_deg,
        settings.square_minutes,
        count(*) as n_observations,
        count(distinct observations.vessel_id) as n_vessels,
        {{ ordered('sum', 'observations.catch_kg') }} as catch_kg,
        {{ ordered('sum', 'observations.effort_h') }} as effort_h,
        {{ ordered('sum', 'observations.effort_units') }} as effort_units
    from {{ ref('int_fishery__observations') }} as observations
    cross join {{ source('settings', 'fishery') }} as settings
    group by all
)

select
    squares.stock,
    squares.year,
    squares.south_deg,
    squares.west_deg,
    squares.square_minutes,
    annual.raising_factor * squares.catch_kg / 1000 as catch_t,
    annual.raising_factor * squares.effort_h as effort_h,
    squares.catch_kg / squares.effort_h as cpue_kg_h,
    squares.n_observations,
    squares.n_vessels,
    {{ is_provisional('squares.year') }} as is_provisional,
    {{ doubts_of('annual') }} as caveats,
    {{ effort_unit() }} as effort_unit,
    annual.raising_factor * squares.effort_units as effort_units,
    squares.catch_kg / squares.effort_units as cpue_kg_unit
from squares
inner join {{ ref('int_fishery__annual') }} as annual on {{ same_year('squares', 'annual') }}
order by squares.stock, squares.year, squares.south_deg, squares.west_deg
