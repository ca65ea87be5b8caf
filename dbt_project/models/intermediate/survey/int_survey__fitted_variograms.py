from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.variograms import fit_variograms


def model(dbt: Any, session: Any) -> pl.DataFrame:
    options = setting(dbt.source("settings", "variogram"), "min_range_km", "max_range_km", "model", "distance_power")
    return fit_variograms(dbt.ref("int_survey__pooled_variograms").pl(), **options)
