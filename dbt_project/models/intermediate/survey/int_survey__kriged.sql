with stocks as (
    select
        grid.stock,
        nodes.year,
        nodes.coverage,
        nodes.sex,
        {{ ordered('sum', 'grid.area_km2') }} as area_km2,
        {{ ordered('sum', 'if(nodes.density_kg_km2 is null, 0, grid.area_km2)') }} as covered_km2,
        {{ ordered('sum', 'nodes.density_kg_km2 * grid.area_km2') }} as covered_kg,
        {{ own_tows_density('nodes', 'grid') }} as own_density_kg_km2,
        bool_or(nodes.is_borrowing) as is_borrowing,
        count(*) filter (where nodes.is_negative) as n_negative_nodes,
        100 * avg((grid.depth_m is null)::int) as depthless_pct
    from {{ ref('int_survey__kriged_nodes') }} as nodes
    inner join {{ ref('int_survey__nodes') }} as grid on nodes.node_id = grid.node_id
    group by grid.stock, nodes.year, nodes.coverage, nodes.sex
)

select
    * exclude (covered_km2, covered_kg),
    covered_kg / covered_km2 as density_kg_km2,
    100 * (1 - covered_km2 / area_km2) as uncovered_pct
from stocks
