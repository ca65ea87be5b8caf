from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import by_parts, setting
from pandalus.python_models.catch_at_length import catch_at_length_errors


def model(dbt: Any, session: Any) -> pl.DataFrame:
    samples = dbt.ref("int_samples__placed").pl()
    classes = dbt.ref("int_samples__classes").select("sample_id, stage, reported_mm as length_mm, n_in_sample").pl()
    donors = dbt.ref("int_samples__donors").select("stratum_id, group_id, landing_t").pl()
    resampling = setting(dbt.source("settings", "resampling"), "draws", "seed")
    return by_parts(
        dbt,
        session,
        ["stock", "year"],
        catch_at_length_errors,
        samples,
        classes.join(samples.select("sample_id", "stock", "year"), "sample_id"),
        donors.join(samples.select("group_id", "stock", "year").unique(), "group_id"),
        **resampling,
    )
