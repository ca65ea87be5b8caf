from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.geometry import locate, project


def model(dbt: Any, session: Any) -> pl.DataFrame:
    tows = dbt.ref("stg_survey__tows").pl().select("tow_id", "latitude_deg", "longitude_deg")
    polygons = dbt.ref("int_geography__stock_polygons").pl().sort("precedence")
    return project(locate(tows, polygons, "stock"), **setting(dbt.source("settings", "region"), "projection"))
