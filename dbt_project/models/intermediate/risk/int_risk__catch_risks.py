from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.catch_risks import catch_risks


def model(dbt: Any, session: Any) -> pl.DataFrame:
    return catch_risks(
        dbt.ref("int_risk__catches").pl(),
        dbt.ref("int_risk__survivals").pl(),
        **setting(dbt.source("settings", "risk"), "survival_years", "draws", "as_published"),
        **setting(dbt.source("settings", "resampling"), "seed"),
    )
