from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting, unpack
from pandalus.python_models.risk import advice_risk, survey_advice
from pandalus.python_models.sampling_errors import IndicatorSimulation


def model(dbt: Any, session: Any) -> pl.DataFrame:
    parts, rules = dbt.ref("int_risk__indices").pl(), dbt.ref("int_advice__rules").pl()
    resampling = setting(dbt.source("settings", "resampling"))
    risk, survey = setting(dbt.source("settings", "risk")), setting(dbt.source("settings", "survey"))
    simulation = IndicatorSimulation(risk["draws"], resampling["seed"], survey["interval_widening"])
    paths = unpack(dbt.ref("int_production__fits"), "paths")
    posteriors = rules.join(paths, on=["stock", "year"]).select(
        "stock",
        "year",
        index=pl.lit("production_biomass"),
        posterior=pl.when(scale="b_bmsy").then("b_bmsy").otherwise("biomass_t"),
    )
    with_posteriors = parts.join(posteriors, on=["stock", "year", "index"], how="left")
    return pack(
        {
            "draws": advice_risk(with_posteriors, rules, simulation, resampling["confidence_pct"]),
            "survey": survey_advice(parts, rules),
        }
    )
