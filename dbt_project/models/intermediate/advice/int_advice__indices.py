from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.indicator import choose_origin, reference_means, standardize_indices


def model(dbt: Any, session: Any) -> pl.DataFrame:
    indices = choose_origin(
        dbt.ref("int_advice__index_values").pl(), dbt.source("settings", "indicator_prefer_computed").pl()
    )
    means = reference_means(
        indices,
        dbt.source("settings", "indicator_reference_periods").pl(),
        dbt.source("settings", "indicator_pinned_means").pl(),
        **setting(dbt.source("settings", "indicator"), "max_missing_reference_pct"),
    )
    return standardize_indices(indices, means)
