select
    stock,
    year,
    count(*) as n_observations,
    count(distinct vessel_id) as n_vessels,
    max(catch_kg) > 0 as has_catch
from {{ ref('int_cpue__observations') }}
where exclusion is null
group by stock, year
