from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting
from pandalus.python_models.growth import growth_by_stock


def model(dbt: Any, session: Any) -> pl.DataFrame:
    lengths = dbt.ref("int_developing__lengths").filter("shows_modes").pl()
    stocks = dbt.source("settings", "developing_stocks").pl()
    class_mm = setting(dbt.source("settings", "lengths"))["class_mm"]
    confidence_pct = setting(dbt.source("settings", "developing"))["confidence_pct"]
    return pack(growth_by_stock(lengths, stocks, class_mm, confidence_pct))
