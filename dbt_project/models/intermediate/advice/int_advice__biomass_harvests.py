from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.exploitation_rule import with_catch_options
from pandalus.python_models.tac import TacRule, decide_tacs


def model(dbt: Any, session: Any) -> pl.DataFrame:
    multipliers = (
        dbt.ref("int_advice__multipliers").pl().select("stock", "harvest_year", harvest_multiplier="multiplier")
    )
    harvests = (
        with_catch_options(dbt.ref("int_advice__biomass").pl())
        .with_columns(harvest_year=pl.col("year") + 1)
        .join(multipliers, on=["stock", "harvest_year"], how="left")
        .with_columns(conditioned_harvest_t=pl.col("projected_harvest_t") * pl.col("harvest_multiplier"))
    )
    rule = TacRule(**setting(dbt.source("settings", "tac")))
    decided = decide_tacs(harvests, dbt.ref("int_fishery__landings").pl(), rule)
    if rule.decision_years:
        return decided
    # With no rule for the TAC, the TAC is each year's catch option.
    return decided.with_columns(
        is_decision_year=True,
        tac_t="projected_harvest_t",
        conditioned_tac_t="conditioned_harvest_t",
        tac_basis=pl.when(pl.col("reason").is_null()).then(pl.lit("harvest")),
        tac_reason="reason",
    )
