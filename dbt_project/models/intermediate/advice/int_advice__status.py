from typing import Any

import polars as pl

from pandalus.python_models.harvest import assign_zones
from pandalus.python_models.indicator import main_indicator


def model(dbt: Any, session: Any) -> pl.DataFrame:
    indicator = main_indicator(dbt.ref("int_advice__indices").pl(), dbt.source("settings", "indicator_indices").pl())
    return assign_zones(indicator, dbt.source("settings", "advice_reference_points").pl())
