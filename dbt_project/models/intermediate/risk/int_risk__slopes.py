from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.hyperstability import hyperstability


def model(dbt: Any, session: Any) -> pl.DataFrame:
    return hyperstability(
        dbt.ref("int_risk__index_pairs").pl(),
        **setting(dbt.source("settings", "resampling"), "confidence_pct"),
        **setting(dbt.source("settings", "risk"), "min_slope_years"),
    )
