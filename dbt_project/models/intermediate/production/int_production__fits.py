from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, unless_unchanged
from pandalus.python_models.production.fits import fit_stocks


def model(dbt: Any, session: Any) -> pl.DataFrame:
    relations = {
        "series": dbt.ref("int_production__series").select("* exclude (findings)").order("all"),
        "stocks": dbt.source("settings", "stocks").select("code"),
        "production": dbt.source("settings", "production"),
        "production_indices": dbt.source("settings", "production_indices"),
        "production_priors": dbt.source("settings", "production_priors"),
        "production_waivers": dbt.source("settings", "production_waivers"),
        "resampling": dbt.source("settings", "resampling").select("seed, confidence_pct"),
    }
    tables = {name: table.pl() for name, table in relations.items()}
    return unless_unchanged(dbt, session, tables, lambda: pack(fit_stocks(tables)))
