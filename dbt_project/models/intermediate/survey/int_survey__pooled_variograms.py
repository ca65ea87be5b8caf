from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.variograms import pool_variograms


def model(dbt: Any, session: Any) -> pl.DataFrame:
    annual = dbt.ref("int_survey__annual_variograms").pl()
    years = dbt.ref("int_survey__densities").pl()
    return pool_variograms(annual, years, **setting(dbt.source("settings", "variogram"), "window_years", "pooling"))
