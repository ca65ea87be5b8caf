from statistics import NormalDist
from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting


def model(dbt: Any, session: Any) -> pl.DataFrame:
    confidence_pct = setting(dbt.source("settings", "survey"))["confidence_pct"]
    return pl.DataFrame({"z_score": [NormalDist().inv_cdf(0.5 + confidence_pct / 200)]})
