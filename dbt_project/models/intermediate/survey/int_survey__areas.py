from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack
from pandalus.python_models.geometry import locate_subareas
from pandalus.python_models.surfaces import stock_variances


def model(dbt: Any, session: Any) -> pl.DataFrame:
    tows, grid = dbt.ref("int_survey__densities").pl().drop_nulls("stock"), dbt.ref("int_survey__grid").pl()
    variograms = dbt.ref("int_survey__variograms").pl()
    polygons = dbt.source("raw", "areas").pl().filter(kind="subarea").select("geometry", subarea="name")
    nodes = locate_subareas(grid.filter(coverage="core"), polygons).with_columns(
        pl.col("subarea").fill_null("no_subarea")
    )
    all_tows = tows.filter(pl.col("stock").is_in(grid["stock"].implode())).with_columns(stock=pl.lit("all"))
    all_nodes = grid.with_columns(stock=pl.lit("all"))
    return pack(
        {
            "nodes": nodes.select("node_id", "stock", "subarea", "area_km2"),
            "subareas": stock_variances(tows, nodes, variograms, part="subarea"),
            "totals": stock_variances(all_tows, all_nodes, variograms),
        }
    )
