with tows as (
    select * replace (coalesce(year, year(date)) as year) from {{ source('raw', 'observer_tows') }}
),

sole_stocks as (
    select
        upper(unit) as nafo_unit,
        min(stock) as stock
    from {{ source('settings', 'fishery_nafo_units') }}
    group by upper(unit)
    having count(distinct stock) = 1
),

placed as (
    select
        tows.* replace (coalesce(
            tows.stock,
            positions.stock,
            sole_stocks.stock,
            {{ only_stock() }}
        ) as stock),
        positions.stock as position_stock,
        coalesce(tows.cell, upper(tows.nafo_unit), upper(positions.nafo_unit)) as name
    from tows
    left join {{ ref('int_bycatch__positions') }} as positions
        on tows.latitude_deg = positions.latitude_deg and tows.longitude_deg = positions.longitude_deg
    left join sole_stocks on upper(tows.nafo_unit) = sole_stocks.nafo_unit
),

unusable as (
    {{ tows_with_unusable_rows('observer_tows', 'observer_catches') }}
),

doubts as (
    select
        {{ loose_id('tow_id') }} as loose_id,
        rule
    from unusable
    -- The target's own catch is no part of the bycatch.
    where rule <> 'catch_row_rejected' or not coalesce({{ is_target('species') }}, false)
    union all
    -- The target under another name would pass for a vast bycatch.
    select
        {{ loose_id('catches.tow_id') }} as loose_id,
        'catch_species_misspelt' as rule
    from {{ source('raw', 'observer_catches') }} as catches
    where {{ resembles_target('catches.species') }}
),

unknown_catches as (
    select
        loose_id,
        min(rule) as rule
    from doubts
    group by loose_id
)

select
    placed.* exclude (name) replace (coalesce(units.cell, placed.name) as cell), -- noqa: RF02
    {{ loose_id('placed.name') }} as loose_name,
    to_json([placed.vessel_id, placed.trip_id])::varchar as trip,
    placed.tow_id in (select catches.tow_id from {{ source('raw', 'observer_catches') }} as catches) as has_catch_row,
    case
        when placed.stock is null then 'no_stock'
        when placed.valid is null then 'validity_unknown'
        when not placed.valid then 'failed_tow'
        when placed.sorted is not true then 'catch_not_sorted'
        else unknown_catches.rule
    end as exclusion
from placed
left join
    {{ ref('int_bycatch__units') }} as units
    on placed.stock = units.stock and {{ loose_id('placed.name') }} = units.loose_name
left join unknown_catches on {{ loose_id('placed.tow_id') }} = unknown_catches.loose_id
