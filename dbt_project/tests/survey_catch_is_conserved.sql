with caught as (
    select coalesce(sum(catches.catch_kg), 0) as weight_kg
    from {{ ref('int_survey__catch_fates') }} as catches
    where {{ is_target('catches.species') }} and catches.exclusion is null
),

spread as (
    select coalesce(sum(total_density_kg_km2 * swept_area_km2 / calibration_factor), 0) as weight_kg
    from {{ ref('survey_tow_densities') }}
    where not is_borrowed
)

select caught.weight_kg
from caught
inner join spread on abs(caught.weight_kg - spread.weight_kg) > 1e-9 * caught.weight_kg
