from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.derivation import derive_reference_points


def model(dbt: Any, session: Any) -> pl.DataFrame:
    return derive_reference_points(
        dbt.ref("int_advice__status").pl().filter(scale="indicator"),
        dbt.source("settings", "derivation_low_years").pl(),
        **setting(dbt.source("settings", "derivation"), "target_first_year", "target_last_year", "usr_fraction"),
    )
