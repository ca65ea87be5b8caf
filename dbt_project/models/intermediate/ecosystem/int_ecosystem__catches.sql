with catches as (
    select
        tows.year,
        target.target_species as species,
        tows.tow_id,
        tows.x_km,
        tows.y_km,
        tows.total_density_kg_km2 as density_kg_km2
    from {{ ref('int_survey__tow_densities') }} as tows
    cross join {{ source('settings', 'target_species') }} as target
    where not tows.is_borrowed
    union all by name
    select * from {{ ref('int_survey__species_densities') }}
    where species in (select predators.species from {{ source('settings', 'ecosystem_predators') }} as predators)
),

dated as (
    select
        *,
        {{ period_of('catches.year') }} as period
    from catches
)

select
    *,
    min(year) over (partition by species, period) as period_start,
    max(year) over (partition by species, period) as period_end
from dated
