from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import by_parts, setting
from pandalus.python_models.npue_errors import npue_errors


def model(dbt: Any, session: Any) -> pl.DataFrame:
    trips, samples = dbt.ref("int_fishery__summer_trips").pl(), dbt.ref("int_samples__summer").pl()
    resampling = setting(dbt.source("settings", "resampling"), "draws", "seed")
    return by_parts(dbt, session, ["stock", "year"], npue_errors, trips, samples, **resampling)
