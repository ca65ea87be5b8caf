with nodes as (
    select
        kriged.*,
        grid.stock,
        grid.latitude_deg,
        grid.longitude_deg,
        grid.area_km2
    from {{ ref('int_survey__kriged_nodes') }} as kriged
    inner join {{ ref('int_survey__nodes') }} as grid on kriged.node_id = grid.node_id
)

select
    nodes.stock,
    nodes.year,
    nodes.coverage,
    nodes.sex,
    nodes.latitude_deg,
    nodes.longitude_deg,
    nodes.area_km2,
    case when cells.reason is null then nodes.density_kg_km2 end as density_kg_km2,
    {{ is_provisional('nodes.year') }} as is_provisional
from nodes
inner join {{ ref('int_survey__cells') }} as cells on {{ same_cell('nodes', 'cells') }}
order by nodes.year, nodes.coverage, nodes.sex, nodes.node_id
