with levels as (
    select unnest(map_percentiles) as percentile from {{ source('settings', 'ecosystem') }}
),

caught as (
    select
        species,
        list(density_kg_km2 order by density_kg_km2) as densities
    from {{ ref('int_ecosystem__catches') }}
    where density_kg_km2 > 0
    group by species
)

select
    caught.species,
    levels.percentile,
    caught.densities[ceil(levels.percentile * len(caught.densities) / 100)::bigint] as density_kg_km2
from caught
cross join levels
order by caught.species, levels.percentile
