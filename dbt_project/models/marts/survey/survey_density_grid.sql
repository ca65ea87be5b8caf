select
    grid.stock,
    nodes.year,
    nodes.coverage,
    nodes.sex,
    grid.latitude_deg,
    grid.longitude_deg,
    grid.area_km2,
    case when cells.reason is null then nodes.density_kg_km2 end as density_kg_km2,
    {{ is_provisional('nodes.year') }} as is_provisional
from {{ ref('int_survey__kriged_nodes') }} as nodes
inner join {{ ref('int_survey__nodes') }} as grid on nodes.node_id = grid.node_id
inner join {{ ref('int_survey__cells') }} as cells
    on
        grid.stock = cells.stock and nodes.year = cells.year
        and nodes.coverage = cells.coverage and nodes.sex = cells.sex
order by nodes.year, nodes.coverage, nodes.sex, nodes.node_id
