from typing import Any

import polars as pl

from pandalus.python_models.geometry import locate


def model(dbt: Any, session: Any) -> pl.DataFrame:
    tables = (dbt.ref("stg_fishery__logbooks"), dbt.source("raw", "squares"))
    positions = pl.concat(table.select("latitude_deg", "longitude_deg").pl() for table in tables).drop_nulls().unique()
    return locate(positions, dbt.ref("int_geography__stock_polygons").pl().sort("precedence"), "stock")
