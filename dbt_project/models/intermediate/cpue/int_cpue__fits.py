from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting
from pandalus.python_models.cpue import standardize_cpue


def model(dbt: Any, session: Any) -> pl.DataFrame:
    cpue = setting(dbt.source("settings", "cpue"))
    observations = dbt.ref("int_cpue__observations")
    columns = dict.fromkeys(["stock", "year", "vessel_id", *cpue["factors"], "catch_kg", "effort"])
    used = observations.filter("exclusion is null").select(*columns).pl()
    trips = dbt.ref("int_fishery__trips").limit(1).pl()
    stocks = dbt.source("settings", "stocks").pl()
    fits = standardize_cpue(
        used.with_columns(cpue=pl.col("catch_kg") / pl.col("effort")),
        stocks["code"].to_list() if trips.height else [],
        dict(dbt.source("settings", "cpue_standard_levels").pl().rows()),
        **cpue,
    )
    return pack(vars(fits))
