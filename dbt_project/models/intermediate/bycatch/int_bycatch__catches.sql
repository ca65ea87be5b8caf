select
    tows.stock,
    tows.year,
    catches.tow_id,
    catches.species,
    {{ is_target('catches.species') }} as is_target,
    {{ ordered('sum', 'catches.catch_kg') }} as catch_kg,
    {{ ordered('sum', 'catches.sample_kg') }} as sample_kg
from {{ source('raw', 'observer_catches') }} as catches
inner join {{ ref('int_bycatch__tows') }} as tows on catches.tow_id = tows.tow_id
where tows.is_catch_known and not {{ is_total('catches.species') }}
group by tows.stock, tows.year, catches.tow_id, catches.species
