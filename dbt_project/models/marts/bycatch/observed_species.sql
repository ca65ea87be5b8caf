select
    rank() over (order by count(*) desc) as rank,
    catches.species,
    count(*) as n_tows,
    100 * count(*) / (
        select count(*) from {{ ref('int_bycatch__tows') }} as known
        where known.is_catch_known
    ) as occurrence_pct,
    {{ ordered('sum', 'catches.catch_kg') }} as catch_kg,
    count(distinct tows.vessel_id) as n_vessels
from {{ ref('int_bycatch__catches') }} as catches
inner join {{ ref('int_bycatch__tows') }} as tows on catches.tow_id = tows.tow_id
where catches.catch_kg > 0
group by catches.species
order by rank, catches.species
