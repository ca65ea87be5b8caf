from typing import Any

import polars as pl

from pandalus.python_models.geometry import locate


def model(dbt: Any, session: Any) -> pl.DataFrame:
    polygons = dbt.ref("int_geography__stock_polygons").pl().sort("precedence").rename({"stock": "position_stock"})
    return locate(dbt.source("raw", "survey_grid").pl(), polygons, "position_stock")
