from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, unless_unchanged, unpack
from pandalus.python_models.production.outlook import stock_outlooks


def model(dbt: Any, session: Any) -> pl.DataFrame:
    fits, columns = dbt.ref("int_production__fits"), "stock, name, year, value"
    final_year = dbt.source("settings", "final_year").pl().item()
    parts = dbt.ref("int_advice__parts").filter(f"year <= {final_year:d}")
    advice = dbt.ref("int_production__advice").select(f"{columns}, null")
    # The fits follow from these tables too, so they need not be compared.
    relations = {
        "series": dbt.ref("int_production__series").select(f"{columns}, cv_pct").union(advice).order("all"),
        "rules": dbt.ref("int_advice__rules").order("all"),
        "parts": parts.select("* exclude (reason, caveats)").order("all"),
        "slopes": dbt.ref("hyperstability").select("stock, sex, corrected_slope").order("all"),
        "production": dbt.source("settings", "production"),
        "production_indices": dbt.source("settings", "production_indices"),
        "production_priors": dbt.source("settings", "production_priors"),
        "production_catches": dbt.source("settings", "production_catches"),
        "production_rules": dbt.source("settings", "production_rules"),
        "resampling": dbt.source("settings", "resampling").select("seed, confidence_pct"),
        "production_waivers": dbt.source("settings", "production_waivers"),
        "risk": dbt.source("settings", "risk").select("other_catches_t"),
        "tac": dbt.source("settings", "tac"),
    }
    tables = {name: table.pl() for name, table in relations.items()}

    def compute() -> pl.DataFrame:
        return pack(stock_outlooks(tables | {name: unpack(fits, name) for name in ("draws", "paths")}))

    return unless_unchanged(dbt, session, tables, compute)
