with tows as (
    select * from {{ ref('int_survey__tows') }}
    where
        stratum in (select strata.stratum from {{ source('raw', 'survey_strata') }} as strata)
        and {{ knows_other_species('exclusion') }}
),

catches as (
    select
        tow_id,
        species,
        case when count(catch_kg) = count(*) then {{ ordered('sum', 'catch_kg') }} end as catch_kg
    from (
        select tow_id, species, catch_kg from {{ ref('stg_survey__catches') }} -- noqa: LT09
        union all by name
        select tow_id, species from {{ ref('int_survey__unknown_catches') }} -- noqa: LT09
    ) as known_and_lost
    where not {{ is_target('species') }}
    group by tow_id, species
),

recorded as (
    select distinct
        tows.year,
        catches.species
    from catches
    inner join tows on catches.tow_id = tows.tow_id
)

select
    recorded.year,
    recorded.species,
    tows.tow_id,
    tows.stratum,
    tows.x_km,
    tows.y_km,
    tows.swept_area_km2,
    case when catches.tow_id is null then 0 else catches.catch_kg end
    * if(factors.tow_id is null, 1, factors.factor * factors.weight_factor) / tows.swept_area_km2 as density_kg_km2,
    tows.calibration_factor <> 1 and factors.tow_id is null as is_other_gear
from recorded
inner join tows on recorded.year = tows.year
left join catches on tows.tow_id = catches.tow_id and recorded.species = catches.species
left join {{ ref('int_survey__tow_factors') }} as factors
    on tows.tow_id = factors.tow_id and recorded.species = factors.species
