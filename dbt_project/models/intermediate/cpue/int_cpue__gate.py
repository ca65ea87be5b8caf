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
    observations = dbt.ref("int_cpue__candidates").pl().sort("observation_id")
    # A dockside weight shared among days can miss a limit by its last digit.
    judged = gate.judge(observations.with_columns(pl.col("catch_kg", "effort_h").round(6)))
    return pack(
        {
            "verdicts": judged.select("observation_id", "length_class", "power_class", "exclusion"),
            "rules": pl.DataFrame({"rule": gate.rules}).with_row_index("step", offset=1),
        }
    )
