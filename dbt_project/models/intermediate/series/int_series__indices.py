from typing import Any

import polars as pl

from pandalus.python_models.indicator import choose_origin


def model(dbt: Any, session: Any) -> pl.DataFrame:
    return choose_origin(
        dbt.ref("int_series__index_values").pl(), dbt.source("settings", "indicator_prefer_computed").pl()
    )
