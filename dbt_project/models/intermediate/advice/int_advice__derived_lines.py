from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.derivation import derive_harvest_lines


def model(dbt: Any, session: Any) -> pl.DataFrame:
    keys = ("slope_first_year", "slope_last_year", "critical_slope_fraction")
    return derive_harvest_lines(
        dbt.ref("int_advice__status").pl().filter(scale="indicator"),
        dbt.ref("int_fishery__landings").pl(),
        dbt.ref("int_advice__derived_points").pl(),
        **setting(dbt.source("settings", "derivation"), *keys),
    )
