from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.variograms import annual_variograms


def model(dbt: Any, session: Any) -> pl.DataFrame:
    # A borrowed tow is already in its own year's variogram, and its pairs would mix two years.
    tows = dbt.ref("int_survey__densities").pl().filter(coverage="core", is_borrowed=False)
    keys = ("min_density_kg_km2", "cutoff_percentile", "class_width_km", "max_distance_km")
    cutoffs = dbt.ref("stg_survey__cutoffs").pl()
    return annual_variograms(tows, cutoffs, **setting(dbt.source("settings", "variogram"), *keys))
