from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.surfaces import krige_surfaces


def model(dbt: Any, session: Any) -> pl.DataFrame:
    return krige_surfaces(
        dbt.ref("int_survey__densities").pl(),
        dbt.ref("int_survey__grid").pl(),
        dbt.ref("int_survey__variograms").pl(),
        **setting(dbt.source("settings", "kriging"), "neighbours", "radius_km"),
    )
