from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.exploitation_rule import catch_risks


def model(dbt: Any, session: Any) -> pl.DataFrame:
    return catch_risks(
        dbt.ref("int_risk__catches").pl(),
        dbt.ref("int_risk__survivals").pl(),
        **setting(dbt.source("settings", "risk"), "draws"),
        **setting(dbt.source("settings", "resampling"), "seed"),
    )
