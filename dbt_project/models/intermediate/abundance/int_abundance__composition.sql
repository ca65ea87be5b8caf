select
    tows.stock,
    tows.year,
    tows.coverage,
    lengths.sex,
    lengths.stage,
    lengths.length_mm,
    lengths.weight_g,
    {{ ordered('sum', 'lengths.density_n_km2') }} as density_n_km2
from {{ ref('int_survey__densities') }} as tows
inner join {{ ref('int_abundance__tow_lengths') }} as lengths
    on tows.tow_id = lengths.tow_id and tows.year = lengths.year
where tows.sex = 'total' and lengths.density_n_km2 > 0 and lengths.weight_g is not null
group by all
