from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting
from pandalus.python_models.distribution import habitat_percentiles, spatial_indices


def model(dbt: Any, session: Any) -> pl.DataFrame:
    tows, ecosystem = dbt.ref("int_ecosystem__tows").pl(), setting(dbt.source("settings", "ecosystem"))
    indices = spatial_indices(tows, concentration_pct=ecosystem["concentration_pct"])
    return pack({"indices": indices, "habitat": habitat_percentiles(tows, ecosystem["habitat_percentiles"])})
