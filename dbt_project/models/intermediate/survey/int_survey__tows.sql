with years as (
    select
        year,
        100 * count(*) < median(count(*)) over () * (
            select survey.min_year_tows_pct from {{ source('settings', 'survey') }} as survey
        ) as is_thin_year
    from {{ ref('stg_survey__tows') }}
    group by year
),

undivided as (
    select {{ undivided_stock() }} as stock
    where not exists (select 1 from {{ ref('stg_survey__strata') }})
),

tows as (
    select
        tows.*,
        coalesce(positions.stock, strata.stock, (from undivided)) as stock,
        strata.pool,
        positions.stock is null as is_outside_polygons,
        positions.x_km,
        positions.y_km,
        catches.male_kg,
        catches.female_kg,
        catches.unsexed_kg,
        catches.has_catch_row,
        catches.unknown_because,
        years.is_thin_year,
        bool_or(catches.is_recorded) over (partition by tows.year) as is_recorded_that_year,
        bool_or(catches.has_catch_row) over (partition by tows.year, coalesce(positions.stock, strata.stock))
            as is_stock_recorded,
        catches.male_kg * coalesce(factors.male_factor, 1) as male_by_length_kg,
        catches.female_kg * coalesce(factors.female_factor, 1) as female_by_length_kg,
        coalesce(factors.factor, 1) * coalesce(
            (male_by_length_kg + female_by_length_kg + catches.unsexed_kg * coalesce(factors.weight_factor, 1))
            / nullif(catches.male_kg + catches.female_kg + catches.unsexed_kg, 0),
            1
        ) as calibration_factor,
        factors.tow_id is not null and factors.weight_factor is null as lacks_lengths,
        case
            when tows.stratum is null or not exists (select 1 from {{ ref('stg_survey__strata') }}) then 'core'
            else strata.coverage
        end as coverage
    from {{ ref('stg_survey__tows') }} as tows
    inner join {{ ref('int_survey__tow_positions') }} as positions on tows.tow_id = positions.tow_id
    inner join {{ ref('int_survey__tow_catches') }} as catches on tows.tow_id = catches.tow_id
    inner join years on tows.year = years.year
    left join {{ ref('stg_survey__strata') }} as strata
        on tows.stratum = strata.stratum and {{ is_in_force('strata', 'tows.year') }}
    left join {{ ref('int_survey__tow_factors') }} as factors
        on tows.tow_id = factors.tow_id and {{ is_target('factors.species') }}
)

select
    * exclude (unknown_because, is_recorded_that_year, is_stock_recorded, is_thin_year, lacks_lengths),
    case
        when not is_in_design then 'outside_design'
        when is_valid is null or is_in_design is null then 'validity_unknown'
        when not is_valid then 'failed_tow'
        when {{ is_left_out('tow_id', 'tows') }} then 'left_out'
        when is_thin_year then 'thin_year'
        when swept_area_km2 is null then 'no_swept_area'
        when coverage is null then 'unknown_stratum'
        when unknown_because is not null then unknown_because
        -- The empty tows go too, or they would be all that is left.
        when lacks_lengths then 'catch_not_calibrated'
        -- A whole year without the species means that it was not recorded, not that it was gone.
        when not is_recorded_that_year then 'species_not_recorded'
        when stock is not null and not is_stock_recorded then 'stock_not_recorded'
    end as exclusion
from tows
