from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting, unpack
from pandalus.python_models.cpue import standardize_cpue
from pandalus.settings.cpue import PUBLIC_FACTORS


def model(dbt: Any, session: Any) -> pl.DataFrame:
    cpue = setting(dbt.source("settings", "cpue"))
    columns = [name for name in ("stock", "year", "vessel_id", "catch_kg", "effort") if name not in cpue["factors"]]
    observations = dbt.ref("int_cpue__observations").select("observation_id", *columns).pl()
    used = observations.join(unpack(dbt.ref("int_cpue__gate"), "factors"), on="observation_id")
    numeric = dbt.source("settings", "cpue_numeric_factors").filter("degree is not null")
    trips = dbt.ref("int_fishery__trips").limit(1).pl()
    stocks = dbt.source("settings", "stocks").pl()
    fits = standardize_cpue(
        used.with_columns(cpue=pl.col("catch_kg") / pl.col("effort")),
        stocks["code"].to_list() if trips.height else [],
        dict(dbt.source("settings", "cpue_standard_levels").pl().rows()),
        degrees=dict(numeric.select("factor, degree").fetchall()),
        private_factors=set(cpue["factors"]) - set(PUBLIC_FACTORS),
        **cpue,
    )
    return pack(vars(fits))
