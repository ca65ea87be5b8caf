from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.indicator import reference_means, standardize_indices


def model(dbt: Any, session: Any) -> pl.DataFrame:
    weights = dbt.source("settings", "indicator_indices").pl().select("index", "sex")
    series = dbt.ref("int_series__all").pl().select("stock", "sex", "year", "value", index="series")
    # `stock_indices` standardizes NPUE and abundance, whether or not the indicator has them.
    wanted = pl.concat([weights, dbt.ref("int_series__indices").pl().select("index", "sex")])
    indices = series.join(wanted, on=["index", "sex"], how="semi").sort("stock", "index", "sex", "year")
    means = reference_means(
        indices,
        dbt.source("settings", "indicator_reference_periods").pl(),
        dbt.source("settings", "indicator_pinned_means").pl(),
        **setting(dbt.source("settings", "indicator"), "max_missing_reference_pct"),
    )
    return standardize_indices(indices, means)
