from itertools import product
from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting, unpack
from pandalus.python_models.adopted_rules import AdoptedRules, ModelReferences, with_shapes
from pandalus.python_models.harvest_rules import ReferencePoints
from pandalus.python_models.rule_shapes import ExploitationRates


def model(dbt: Any, session: Any) -> pl.DataFrame:
    series_rules = with_shapes(
        {
            ExploitationRates: dbt.source("settings", "advice_biomass_rules").pl(),
        }
    )
    series, parameters = dbt.ref("int_series__all").pl(), unpack(dbt.ref("int_production__fits"), "parameters")
    fitted = series.drop_nulls("b_bmsy").select("stock", "year", pl.col("value") / pl.col("b_bmsy"))
    production = setting(dbt.source("settings", "production"))
    references = ModelReferences(
        ReferencePoints(production["limit_b_bmsy"], production["upper_b_bmsy"]),
        hmsy=dict(parameters.filter("is_accepted", parameter="hmsy").select("stock", "median").rows()),
        bmsy_t={(stock, year): bmsy_t for stock, year, bmsy_t in fitted.rows()},
    )
    points = dbt.source("settings", "advice_reference_points").pl().to_dicts()
    rules = AdoptedRules(
        points, dbt.source("settings", "advice_harvest_lines").pl().to_dicts(), series_rules, references
    )
    # The years go on until the rules no longer change, for the closed loop.
    years = range(min(series["year"]), max(*series["year"], rules.last_from_year - 1) + 1) if series.height else ()
    stocks = dbt.source("settings", "stocks").pl()["code"]
    return rules.in_force(product(stocks, years))
