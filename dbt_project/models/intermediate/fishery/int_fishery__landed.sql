select
    stock,
    year,
    month,
    coalesce(landing_date, date) as landing_date,
    vessel_id,
    gear,
    catch_kg,
    catch_basis <> 'unverified' as is_verified,
    is_far_from_estimates,
    exclusion,
    (file, line) in (select (other.file, other.line) from {{ ref('int_fishery__elsewhere') }} as other) as is_elsewhere
from {{ ref('int_fishery__days') }}
union all
select
    stock,
    year(landing_date) as year,
    month(landing_date) as month,
    landing_date,
    vessel_id,
    null as gear,
    landed_kg as catch_kg,
    true as is_verified,
    false as is_far_from_estimates,
    exclusion,
    false as is_elsewhere
from {{ ref('int_fishery__unlogged') }}
