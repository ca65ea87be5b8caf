from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.surfaces import KrigingMethod, cross_validate, with_drift_depths


def model(dbt: Any, session: Any) -> pl.DataFrame:
    kriging, variograms = dbt.source("settings", "kriging"), dbt.ref("int_survey__variograms").pl()
    choices, search = setting(kriging, "search", "drift", "negative_nodes"), setting(kriging, "neighbours", "radius_km")
    tows = with_drift_depths(
        dbt.ref("int_survey__densities").pl(), dbt.ref("int_survey__grid").pl(), KrigingMethod(**choices)
    )
    from_all_tows, from_own_tows = (
        cross_validate(tows, variograms, **search, method=KrigingMethod(**choices, within_stock=within_stock))
        for within_stock in (False, True)
    )
    # Each stock is cross-validated on the tows that it was kriged from.
    borrowing, keys = dbt.ref("int_survey__kriged").filter("is_borrowing").pl(), ["stock", "year", "coverage", "sex"]
    return pl.concat([from_all_tows.join(borrowing, keys, "semi"), from_own_tows.join(borrowing, keys, "anti")]).sort(
        *keys, "tow_id"
    )
