from typing import Any

import polars as pl

from pandalus.python_models.geometry import locate


def model(dbt: Any, session: Any) -> pl.DataFrame:
    tows = dbt.source("raw", "observer_tows").select("latitude_deg", "longitude_deg").pl()
    days = dbt.ref("int_fishery__observations").select("latitude_deg", "longitude_deg").pl()
    units = dbt.source("raw", "areas").pl().filter(kind="nafo_unit").sort("name", "geometry")
    stocks = dbt.ref("int_geography__stock_polygons").pl().sort("precedence")
    positions = pl.concat([tows, days]).drop_nulls().unique()
    return locate(locate(positions, stocks, "stock"), units.rename({"name": "nafo_unit"}), "nafo_unit")
