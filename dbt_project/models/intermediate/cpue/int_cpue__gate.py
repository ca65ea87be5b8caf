from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting
from pandalus.schemas.gates import Representativeness


def model(dbt: Any, session: Any) -> pl.DataFrame:
    gate = Representativeness(
        **setting(dbt.source("settings", "representativeness")),
        **setting(dbt.source("settings", "cpue"), "factors"),
        month_observations=dict(dbt.source("settings", "representativeness_month_observations").pl().rows()),
    )
    columns = "observation_id, stock, year, month, vessel_id, length_ft, power_hp, catch_kg, effort_h"
    observations = dbt.ref("int_cpue__candidates")
    # A dockside weight shared among days can miss a limit by its last digit.
    observations = observations.select(columns).pl().with_columns(pl.col("catch_kg", "effort_h").round(6))
    # No rule looks beyond a stock, and all at once take several times the memory.
    stocks = observations.sort("observation_id").partition_by("stock") or [observations]
    verdicts = [
        gate.judge(each).select("observation_id", "length_class", "power_class", "exclusion") for each in stocks
    ]
    return pack(
        {
            "verdicts": pl.concat(verdicts),
            "rules": pl.DataFrame({"rule": gate.rules}).with_row_index("step", offset=1),
        }
    )
