from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.bycatch import estimate_bycatch


def model(dbt: Any, session: Any) -> pl.DataFrame:
    tows = dbt.ref("int_bycatch__tows").filter("exclusion is null").pl()
    catches = dbt.ref("int_bycatch__catches").filter("not is_target").pl()
    cells = dbt.ref("int_bycatch__cells").filter("fleet_effort > 0").pl()
    return estimate_bycatch(tows, catches, cells, **setting(dbt.source("settings", "resampling")))
