from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting
from pandalus.python_models.distribution import habitat_percentiles, spatial_indices


def model(dbt: Any, session: Any) -> pl.DataFrame:
    tows, ecosystem = dbt.ref("int_ecosystem__tows").pl(), setting(dbt.source("settings", "ecosystem"))
    # All stocks together, in the core strata alone, so that their years compare.
    all_stocks = tows.filter("is_core").with_columns(
        stock=pl.lit("total"),
        period_start=pl.col("year").min().over("period"),
        period_end=pl.col("year").max().over("period"),
    )
    tables = {}
    for prefix, rows in (("", tows), ("total_", all_stocks)):
        tables[f"{prefix}indices"] = spatial_indices(rows, concentration_pct=ecosystem["concentration_pct"])
        tables[f"{prefix}habitat"] = habitat_percentiles(rows, ecosystem["habitat_percentiles"])
    return pack(tables)
