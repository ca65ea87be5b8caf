from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.catch_at_length import catch_at_length_errors


def model(dbt: Any, session: Any) -> pl.DataFrame:
    classes = dbt.ref("int_samples__classes").select("sample_id, stage, reported_mm as length_mm, n_in_sample")
    return catch_at_length_errors(
        dbt.ref("int_samples__placed").pl(),
        classes.pl(),
        dbt.ref("int_samples__donors").pl(),
        **setting(dbt.source("settings", "resampling"), "draws", "seed"),
    )
