from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import by_parts, setting
from pandalus.python_models.bycatch import estimate_bycatch


def model(dbt: Any, session: Any) -> pl.DataFrame:
    tows = (
        dbt.ref("int_bycatch__tows").filter("exclusion is null").select("stock, year, cell, trip, tow_id, effort").pl()
    )
    catches = dbt.ref("int_bycatch__catches").filter("not is_target").pl()
    cells = dbt.ref("int_bycatch__cells").filter("fleet_effort > 0").pl()
    resampling = setting(dbt.source("settings", "resampling"))
    return by_parts(dbt, session, ["stock", "year"], estimate_bycatch, tows, catches, cells, **resampling)
