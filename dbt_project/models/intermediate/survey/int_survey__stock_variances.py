from typing import Any

import polars as pl

from pandalus.python_models.surfaces import stock_variances


def model(dbt: Any, session: Any) -> pl.DataFrame:
    return stock_variances(
        dbt.ref("int_survey__densities").pl(), dbt.ref("int_survey__grid").pl(), dbt.ref("int_survey__variograms").pl()
    )
