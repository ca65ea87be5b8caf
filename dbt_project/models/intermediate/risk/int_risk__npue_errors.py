from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.npue_errors import npue_errors


def model(dbt: Any, session: Any) -> pl.DataFrame:
    trips, samples = dbt.ref("int_fishery__summer_trips").pl(), dbt.ref("int_samples__summer").pl()
    return npue_errors(trips, samples, **setting(dbt.source("settings", "resampling"), "draws", "seed"))
