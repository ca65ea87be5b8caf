from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import by_parts, pack, setting, unpack
from pandalus.python_models.cpue import standardize_cpue
from pandalus.settings.cpue import PUBLIC_FACTORS


def model(dbt: Any, session: Any) -> pl.DataFrame:
    cpue = setting(dbt.source("settings", "cpue"))
    columns = [name for name in ("stock", "year", "vessel_id", "catch_kg", "effort") if name not in cpue["factors"]]
    observations = dbt.ref("int_cpue__observations").select("observation_id", *columns).pl()
    used = observations.join(unpack(dbt.ref("int_cpue__gate"), "factors"), on="observation_id")
    numeric = dbt.source("settings", "cpue_numeric_factors").filter("degree is not null")
    trips = dbt.ref("int_fishery__trips").limit(1).pl()
    stocks = dbt.source("settings", "stocks").select("code as stock").pl()
    standard_levels = dbt.source("settings", "cpue_standard_levels").pl()

    def fit_each(rows: pl.DataFrame, due: pl.DataFrame, **options: Any) -> pl.DataFrame:
        none = pack(vars(standardize_cpue(rows, [], **options))).with_columns(stock=pl.lit("")).clear()
        fits = (
            pack(vars(standardize_cpue(rows, [stock], **options))).with_columns(stock=pl.lit(stock))
            for stock in due["stock"]
        )
        return pl.concat([none, *fits])

    return by_parts(
        dbt,
        session,
        ["stock"],
        fit_each,
        used.drop("observation_id").with_columns(cpue=pl.col("catch_kg") / pl.col("effort")),
        stocks if trips.height else stocks.clear(),
        standard_levels=dict(standard_levels.rows()),
        degrees=dict(numeric.select("factor, degree").fetchall()),
        private_factors=sorted(set(cpue["factors"]) - set(PUBLIC_FACTORS)),
        **cpue,
    )
