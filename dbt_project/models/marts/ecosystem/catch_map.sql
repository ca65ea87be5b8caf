with levels as (
    select
        species,
        density_kg_km2,
        max(percentile) as percentile
    from {{ ref('catch_map_levels') }}
    group by species, density_kg_km2
)

select
    maps.*,
    coalesce(levels.percentile, 0) as above_percentile,
    {{ is_provisional('maps.period_end') }} as is_provisional
from {{ ref('int_ecosystem__catch_maps') }} as maps
asof left join levels on maps.species = levels.species and maps.density_kg_km2 >= levels.density_kg_km2
order by maps.species, maps.period_start, maps.latitude_deg, maps.longitude_deg
