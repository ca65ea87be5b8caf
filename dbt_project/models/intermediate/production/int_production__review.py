from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, unless_unchanged
from pandalus.python_models.production.review import review_stocks


def model(dbt: Any, session: Any) -> pl.DataFrame:
    relations = {
        "series": dbt.ref("int_production__series").select("* exclude (findings)").order("all"),
        "slopes": dbt.ref("hyperstability").select("stock, sex, corrected_slope").order("all"),
        "stocks": dbt.source("settings", "stocks").select("code"),
        "production": dbt.source("settings", "production"),
        "production_indices": dbt.source("settings", "production_indices"),
        "production_priors": dbt.source("settings", "production_priors"),
        "production_waivers": dbt.source("settings", "production_waivers"),
        "production_catches": dbt.source("settings", "production_catches"),
        "production_rules": dbt.source("settings", "production_rules"),
        "resampling": dbt.source("settings", "resampling").select("seed, confidence_pct"),
        "indicator_indices": dbt.source("settings", "indicator_indices"),
        "advice_reference_points": dbt.source("settings", "advice_reference_points"),
        "advice_harvest_lines": dbt.source("settings", "advice_harvest_lines"),
        "advice_biomass_rules": dbt.source("settings", "advice_biomass_rules"),
        "tac": dbt.source("settings", "tac"),
    }
    tables = {name: table.pl() for name, table in relations.items()}
    return unless_unchanged(dbt, session, tables, lambda: pack(review_stocks(tables)))
