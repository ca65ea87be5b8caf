from typing import Any

import polars as pl

from pandalus.python_models.effects import weigh_new_values
from pandalus.python_models.what_if import advice_by_stock


def model(dbt: Any, session: Any) -> pl.DataFrame:
    advice = advice_by_stock(
        dbt.ref("int_advice__parts").pl(),
        dbt.ref("int_advice__status").pl(),
        dbt.ref("int_advice__harvests").pl(),
    )
    return weigh_new_values(dbt.ref("int_advice__new_values").pl(), advice)
