from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.geometry import project


def model(dbt: Any, session: Any) -> pl.DataFrame:
    columns = ["latitude_deg", "longitude_deg", "area_km2", "stock", "coverage"]
    supplied = dbt.source("raw", "survey_grid").pl().select(*columns, "depth_m")
    built = dbt.ref("int_survey__built_grid").pl().select(columns).drop_nulls("stock")
    nodes = pl.concat([supplied, built], how="diagonal").sort(columns).with_row_index("node_id", offset=1)
    return project(nodes, **setting(dbt.source("settings", "region"), "projection"))
