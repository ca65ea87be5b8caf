with usable as (
    select
        *,
        calibration_factor * (male_kg + female_kg + unsexed_kg) / swept_area_km2 as total_density_kg_km2,
        nullif(male_by_length_kg + female_by_length_kg, 0) as sexed_kg
    from {{ ref('int_survey__tows') }}
    where exclusion is null
),

counted as (
    select
        *,
        false as is_borrowed
    from usable
    union all
    select
        usable.* replace (borrowings.year as year),
        true as is_borrowed
    from usable
    inner join {{ ref('int_survey__borrowings') }} as borrowings
        on usable.year = borrowings.from_year and usable.stratum = borrowings.stratum
    where borrowings.exclusion is null
)

select
    tow_id,
    year,
    is_borrowed,
    date,
    stock,
    stratum,
    pool,
    coverage,
    latitude_deg,
    longitude_deg,
    x_km,
    y_km,
    depth_m,
    bottom_temperature_c,
    oxygen_saturation_pct,
    swept_area_km2,
    swept_area_basis,
    calibration_factor,
    -- Unsexed catch is shared in the tow's own proportion.
    coalesce(total_density_kg_km2 * male_by_length_kg / sexed_kg, 0) as male_density_kg_km2,
    coalesce(total_density_kg_km2 * female_by_length_kg / sexed_kg, 0) as female_density_kg_km2,
    if(sexed_kg is null, total_density_kg_km2, 0) as unsexed_density_kg_km2,
    total_density_kg_km2,
    file,
    line
from counted
