from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.conditioning import conditioning_multipliers


def model(dbt: Any, session: Any) -> pl.DataFrame:
    depths = dbt.source("settings", "conditioning_depths").pl()
    temperatures = dbt.source("raw", "temperatures").pl().join(depths, on=["stock", "depth_m"])
    resampling = setting(dbt.source("settings", "resampling"), "confidence_pct")
    return conditioning_multipliers(
        temperatures,
        setting(dbt.source("settings", "conditioning")),
        confidence_pct=resampling["confidence_pct"],
        full_warmings_c=dict(dbt.source("settings", "conditioning_full_warmings").pl().rows()),
    )
