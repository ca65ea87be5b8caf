from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.notes.frames import as_data
from pandalus.python_models.conditioning import multipliers


def model(dbt: Any, session: Any) -> pl.DataFrame:
    depths = dbt.source("settings", "conditioning_depths").pl()
    temperatures = dbt.source("raw", "temperatures").pl().join(depths, on=["stock", "depth_m"])
    resampling = setting(dbt.source("settings", "resampling"), "confidence_pct")
    return multipliers(temperatures, setting(dbt.source("settings", "conditioning")), **resampling).pipe(as_data)
