select
    predator,
    year,
    latitude_deg,
    longitude_deg,
    count(*) as n_stomachs,
    count(*) filter (where has_target) as n_with_target,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('int_ecosystem__stomachs') }}
where exclusion is null
group by all
order by all
