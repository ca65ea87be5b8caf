from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.surfaces import Method, cross_validate, with_drift_depths


def model(dbt: Any, session: Any) -> pl.DataFrame:
    kriging, variograms = dbt.source("settings", "kriging"), dbt.ref("int_survey__variograms").pl()
    choices, search = setting(kriging, "search", "drift", "negative_nodes"), setting(kriging, "neighbours", "radius_km")
    tows = with_drift_depths(dbt.ref("int_survey__densities").pl(), dbt.ref("int_survey__grid").pl(), Method(**choices))
    shared, own = (
        cross_validate(tows, variograms, **search, method=Method(**choices, within_stock=each))
        for each in (False, True)
    )
    # Each stock is judged by the tows that it was kriged from.
    borrowing, keys = dbt.ref("int_survey__kriged").filter("is_borrowing").pl(), ["stock", "year", "coverage", "sex"]
    return pl.concat([shared.join(borrowing, keys, "semi"), own.join(borrowing, keys, "anti")]).sort(*keys, "tow_id")
