from dataclasses import fields
from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.soak import SoakCurveFitter


def model(dbt: Any, session: Any) -> pl.DataFrame:
    settings = setting(dbt.source("settings", "traps"), *(field.name for field in fields(SoakCurveFitter)))
    observations = dbt.ref("int_traps__observations").filter("exclusion is null").pl()
    return SoakCurveFitter(**settings).fit(observations.with_columns(cpue_kg_trap=pl.col("catch_kg") / pl.col("traps")))
