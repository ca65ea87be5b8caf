select
    observation_id,
    square,
    nafo_unit,
    depth_m,
    file,
    line
from {{ ref('int_fishery__days') }}
where exclusion is null
qualify row_number() over (partition by observation_id order by effort desc, file asc, line asc) = 1
