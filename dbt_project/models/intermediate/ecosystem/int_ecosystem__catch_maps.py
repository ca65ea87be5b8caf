from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.distribution import catch_maps


def model(dbt: Any, session: Any) -> pl.DataFrame:
    catches = dbt.ref("int_ecosystem__catches").filter("density_kg_km2 is not null").pl()
    nodes = dbt.ref("int_survey__nodes").pl().unique(["latitude_deg", "longitude_deg"])
    return catch_maps(catches, nodes, **setting(dbt.source("settings", "ecosystem"), "map_neighbours", "map_radius_km"))
