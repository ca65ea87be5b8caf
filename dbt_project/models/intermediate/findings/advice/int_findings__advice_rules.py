from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.rule_checks import doubt_rules


def model(dbt: Any, session: Any) -> pl.DataFrame:
    return doubt_rules(dbt.ref("int_advice__status").pl(), **setting(dbt.source("settings", "checks"), "material_pct"))
