from statistics import NormalDist
from typing import Any

import polars as pl
from scipy import stats

from pandalus.dbt_project.inputs import setting


def model(dbt: Any, session: Any) -> pl.DataFrame:
    level = 0.5 + setting(dbt.source("settings", "survey"))["confidence_pct"] / 200
    return pl.DataFrame(
        {"z_score": [NormalDist().inv_cdf(level)], "t_scores": [stats.t.ppf(level, range(1, 1001)).tolist()]}
    )
