with orphans as (
    select catches.* from {{ ref('int_bycatch__catch_fates') }} as catches
    anti join {{ source('rejected', 'observer_tows') }} as rejected on catches.tow_id = rejected.tow_id
    where catches.exclusion = 'no_parent_tow'
)

{{ warnings(
    'observer_catches', 'orphans', 'no_parent_tow', 'true',
    'tow_id, species', 'tow_id', 'tow_id',
    note('no_parent_observed_tow')
) }}
union all
{{ warnings(
    'observer_tows', ref('int_bycatch__tows'), 'stock_contradicts_position', 'stock <> position_stock',
    'tow_id', 'stock', 'stock',
    note('stock_contradicts_position', stock='position_stock')
) }}
union all
{{ warnings(
    'observer_tows', ref('int_bycatch__tows'), 'year_contradicts_date', 'abs(year - year(date)) > 1',
    'tow_id', 'year', 'year',
    note('year_contradicts_date', date='date')
) }}
union all
{{ misspelling_warnings('observer_catches', 'tow_id, species') }}
