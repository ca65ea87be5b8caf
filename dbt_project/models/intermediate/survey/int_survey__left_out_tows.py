from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.surfaces import cross_validate


def model(dbt: Any, session: Any) -> pl.DataFrame:
    return cross_validate(
        dbt.ref("int_survey__densities").pl(),
        dbt.ref("int_survey__variograms").pl(),
        **setting(dbt.source("settings", "kriging"), "neighbours", "radius_km"),
    )
