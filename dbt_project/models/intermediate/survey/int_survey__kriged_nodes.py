from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.surfaces import KrigingMethod, krige_stocks, with_drift_depths


def model(dbt: Any, session: Any) -> pl.DataFrame:
    grid, kriging = dbt.ref("int_survey__grid").pl(), dbt.source("settings", "kriging")
    small_stocks = dbt.source("settings", "kriging_small_stocks").pl()
    method = KrigingMethod(**setting(kriging, "search", "drift", "negative_nodes", "within_stock"))
    return krige_stocks(
        with_drift_depths(dbt.ref("int_survey__densities").pl(), grid, method),
        grid,
        dbt.ref("int_survey__variograms").pl(),
        **setting(kriging, "neighbours", "radius_km", "as_published"),
        method=method,
        small_stocks=small_stocks["stock"].to_list(),
    )
