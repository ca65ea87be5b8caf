from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.reproduction import reproduction_days


def model(dbt: Any, session: Any) -> pl.DataFrame:
    return reproduction_days(
        dbt.ref("int_ecosystem__female_samples").pl(),
        **setting(dbt.source("settings", "resampling"), "confidence_pct"),
        **setting(dbt.source("settings", "reproduction"), "max_interval_days"),
    )
