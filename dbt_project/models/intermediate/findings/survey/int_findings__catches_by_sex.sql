select
    tows.stock,
    tows.year,
    catches.tow_id,
    coalesce(catches.sex, 'total') as sex,
    {{ ordered('sum', 'catches.catch_kg') }} as catch_kg,
    if(count(catches.catch_n) = count(*), {{ ordered('sum', 'catches.catch_n') }}, null) as catch_n,
    {{ ordered('sum', 'catches.catch_kg * tows.share_per_kg') }} as biomass_share,
    min(catches.file) as file,
    first(catches.line order by catches.file, catches.line) as line
from {{ ref('stg_survey__catches') }} as catches
inner join {{ ref('int_findings__tows') }} as tows on catches.tow_id = tows.tow_id
where {{ is_target('catches.species') }}
group by all
