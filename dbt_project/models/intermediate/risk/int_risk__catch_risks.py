from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.catch_risks import catch_risks, catches_to_try_t
from pandalus.python_models.harvest_rules import HarvestRule


def model(dbt: Any, session: Any) -> pl.DataFrame:
    years = dbt.ref("int_risk__biomasses").pl()
    other_catches_t = setting(dbt.source("settings", "risk"))["other_catches_t"]
    catches_t = [
        catches_to_try_t(HarvestRule.from_row(year), year["biomass_t"], other_catches_t) for year in years.to_dicts()
    ]
    return catch_risks(
        years.with_columns(catches_t=pl.Series(catches_t, dtype=pl.List(pl.Float64))),
        dbt.ref("int_risk__survivals").pl(),
        **setting(dbt.source("settings", "risk"), "survival_years", "draws", "as_published"),
        **setting(dbt.source("settings", "resampling"), "seed"),
    )
