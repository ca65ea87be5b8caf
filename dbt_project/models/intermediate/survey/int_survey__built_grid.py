from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.geometry import build_grid, locate


def model(dbt: Any, session: Any) -> pl.DataFrame:
    survey = dbt.ref("int_survey__polygons").pl().sort("polygon_id")
    land = dbt.source("raw", "areas").pl().filter(kind="land")
    stocks = dbt.ref("int_geography__stock_polygons").pl().sort("precedence")
    projection = setting(dbt.source("settings", "region"))["projection"]
    spacing_km = setting(dbt.source("settings", "kriging"))["grid_spacing_km"]
    nodes = locate(build_grid(survey, land, projection, spacing_km), stocks, "stock")
    nodes = nodes.join(survey.select("polygon_id", "coverage", "stratum_stock"), on="polygon_id")
    # Where a stock has an outline, that outline bounds it.
    by_stratum = pl.when(~pl.col("stratum_stock").is_in(stocks["stock"].implode())).then("stratum_stock")
    return nodes.with_columns(stock=pl.coalesce("stock", by_stratum)).drop("stratum_stock")
