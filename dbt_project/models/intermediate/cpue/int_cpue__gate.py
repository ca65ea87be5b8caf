from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting
from pandalus.schemas.gates import RepresentativenessGate


def model(dbt: Any, session: Any) -> pl.DataFrame:
    gate = RepresentativenessGate(
        **setting(dbt.source("settings", "representativeness")),
        **setting(dbt.source("settings", "cpue"), "factors"),
        month_observations=dict(dbt.source("settings", "representativeness_month_observations").pl().rows()),
    )
    columns = "observation_id, stock, year, month, vessel_id, length_ft, power_hp, catch_kg, effort_h"
    observations = dbt.ref("int_cpue__candidates")
    # A dockside weight shared among days can miss a limit by its last digit.
    observations = observations.select(columns).pl().with_columns(pl.col("catch_kg", "effort_h").round(6))
    # No rule compares stocks, and checking them all at once takes several times the memory.
    stocks = observations.sort("observation_id").partition_by("stock") or [observations]
    verdicts = [
        gate.with_exclusions(stock_rows).select("observation_id", "length_class", "power_class", "exclusion")
        for stock_rows in stocks
    ]
    return pack(
        {
            "verdicts": pl.concat(verdicts),
            "rules": pl.DataFrame({"rule": gate.rules}).with_row_index("step", offset=1),
        }
    )
