from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.stratified_lengths import stratified_lengths


def model(dbt: Any, session: Any) -> pl.DataFrame:
    ends = setting(dbt.source("settings", "lengths"), "first_class_mm", "last_class_mm")
    lengths = dbt.ref("int_abundance__tow_lengths").pl().with_columns(pl.col("length_mm").clip(*ends.values()))
    resampling = setting(dbt.source("settings", "resampling"), "draws", "seed")
    return stratified_lengths(dbt.ref("int_abundance__design_tows").pl(), lengths, **resampling)
