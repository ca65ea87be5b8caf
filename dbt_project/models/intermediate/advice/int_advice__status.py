from typing import Any

import polars as pl

from pandalus.python_models.harvest import apply_rules
from pandalus.python_models.indicator import rule_values


def model(dbt: Any, session: Any) -> pl.DataFrame:
    return apply_rules(rule_values(dbt.ref("int_advice__parts").pl()), dbt.ref("int_advice__rules").pl())
