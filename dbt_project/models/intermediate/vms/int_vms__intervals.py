from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import having, in_batches, missing_years, setting, split_by_vessel
from pandalus.python_models.geometry import is_near
from pandalus.schemas.trawling import TrawlingGate


def model(dbt: Any, session: Any) -> Any:
    settings = setting(dbt.source("settings", "vms"))
    ports = dbt.source("raw", "ports").pl()
    radius_km = settings.pop("port_radius_km")
    del settings["min_interval_min"]
    gate = TrawlingGate(**settings)
    years = missing_years(dbt, session, dbt.ref("int_vms__year_inputs"))

    def near_port(batch: pl.DataFrame) -> pl.Expr:
        if radius_km == 0 or ports.is_empty():
            return pl.lit(False)
        start, end = (
            is_near(batch[f"{prefix}latitude_deg"], batch[f"{prefix}longitude_deg"], ports, radius_km)
            for prefix in ("from_", "")
        )
        return pl.lit(pl.Series(start | end))

    def classify(batch: pl.DataFrame) -> pl.DataFrame:
        return gate.with_exclusions(batch.with_columns(is_near_port=near_port(batch))).select(
            *("file", "line", "vessel_id", "date", "duration_us", "speed_kn", "is_logged", "exclusion"),
            pl.when(pl.col("exclusion").is_null()).then(pl.col("latitude_deg", "longitude_deg")),
            inputs_hash=pl.col("year").replace_strict(years["year"], years["inputs_hash"], return_dtype=pl.UInt64),
        )

    speeds, tracks = (
        having(each, years["year"]) for each in (dbt.ref("int_vms__speeds"), dbt.ref("int_vms__track_years"))
    )
    return in_batches(split_by_vessel(speeds, tracks), classify)
