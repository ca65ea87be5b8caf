from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import having, in_batches, missing_years
from pandalus.python_models.geometry import locate


def model(dbt: Any, session: Any) -> Any:
    polygons = dbt.source("raw", "areas").pl().filter(kind="closure").rename({"name": "closure"})
    # Where two polygons of one closure overlap, the earlier date holds.
    closures = polygons.sort("closure", "closed_from").partition_by("closure") or [polygons]
    years = missing_years(dbt, session, dbt.ref("int_vms__year_inputs"))
    trawling = having(dbt.ref("int_vms__at_speed"), years["inputs_hash"])

    def find_in_closures(batch: pl.DataFrame) -> pl.DataFrame:
        inside = pl.concat(
            locate(batch, closure.with_row_index("part"), "part").join(
                closure.with_row_index("part").select("part", "closure", "closed_from"), on="part"
            )
            for closure in closures
        )
        is_closed = (pl.col("date") >= pl.col("closed_from")).fill_null(True)
        return inside.select(
            "closure",
            "file",
            "line",
            "vessel_id",
            "date",
            "duration_us",
            "exclusion",
            "inputs_hash",
            is_closed=is_closed,
        )

    return in_batches([trawling.limit(0) if polygons.is_empty() else trawling], find_in_closures)
