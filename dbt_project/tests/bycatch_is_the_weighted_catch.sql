with weighted as (
    select
        tows.stock,
        tows.year,
        sum(cells.weighting_factor * catches.catch_kg) / 1000 as bycatch_t
    from {{ ref('int_bycatch__catch_fates') }} as catches
    inner join {{ ref('int_bycatch__tows') }} as tows on catches.tow_id = tows.tow_id
    inner join
        {{ ref('observer_weights') }} as cells
        on {{ same_year('tows', 'cells') }} and tows.cell = cells.nafo_units
    where catches.exclusion is null
    group by tows.stock, tows.year
)

select bycatch.*
from {{ ref('bycatch') }} as bycatch
left join weighted on {{ same_year('bycatch', 'weighted') }}
where
    bycatch.imputed = 0
    and abs(bycatch.bycatch_t * (1 - bycatch.imputed_pct / 100) - coalesce(weighted.bycatch_t, 0))
    > 1e-9 * bycatch.bycatch_t
