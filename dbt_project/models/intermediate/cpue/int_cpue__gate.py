from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting
from pandalus.python_models.cpue_factors import with_factors
from pandalus.schemas.gates import RepresentativenessGate


def model(dbt: Any, session: Any) -> pl.DataFrame:
    gate = RepresentativenessGate(
        **setting(dbt.source("settings", "representativeness")),
        **setting(dbt.source("settings", "cpue"), "factors", "family"),
        month_observations=dict(dbt.source("settings", "representativeness_month_observations").pl().rows()),
    )
    columns = "observation_id, stock, year, month, vessel_id, length_ft, power_hp, catch_kg, effort_h, gear"
    rows, extras = dbt.ref("int_cpue__main_rows"), dbt.source("extras", "logbooks")
    observations = with_factors(
        dbt.ref("int_cpue__candidates").select(f"{columns}, latitude_deg, longitude_deg").pl(),
        lambda: rows.join(extras, "file, line", "left").pl(),
        factors=gate.factors,
        class_widths=dict(dbt.source("settings", "cpue_numeric_factors").select("factor, class_width").fetchall()),
    )
    # A dockside weight shared among days can miss a limit by its last digit.
    observations = observations.with_columns(pl.col("catch_kg", "effort_h").round(6))
    # No rule compares stocks, and checking them all at once takes several times the memory.
    stocks = observations.sort("observation_id").partition_by("stock") or [observations]
    judged = pl.concat(map(gate.with_exclusions, stocks))
    return pack(
        {
            "verdicts": judged.select("observation_id", "length_class", "power_class", "exclusion"),
            "factors": judged.filter(pl.col("exclusion").is_null()).select("observation_id", *gate.factors),
            "rules": pl.DataFrame({"rule": gate.rules}).with_row_index("step", offset=1),
        }
    )
