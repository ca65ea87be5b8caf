select
    stock,
    year,
    sex
from {{ ref('subarea_biomass') }}
group by stock, year, sex
having abs(sum(share_pct) - 100) > 1e-6
