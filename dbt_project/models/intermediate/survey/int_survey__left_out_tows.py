from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.surfaces import Method, cross_validate, with_drift_depths


def model(dbt: Any, session: Any) -> pl.DataFrame:
    grid, kriging = dbt.ref("int_survey__grid").pl(), dbt.source("settings", "kriging")
    method = Method(**setting(kriging, "search", "drift", "negative_nodes", "within_stock"))
    return cross_validate(
        with_drift_depths(dbt.ref("int_survey__densities").pl(), grid, method),
        dbt.ref("int_survey__variograms").pl(),
        **setting(kriging, "neighbours", "radius_km"),
        method=method,
    )
