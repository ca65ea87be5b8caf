select
    stock,
    year,
    landing_t,
    tac_t
from {{ ref('stg_fishery__official_landings') }}
where exclusion is null
