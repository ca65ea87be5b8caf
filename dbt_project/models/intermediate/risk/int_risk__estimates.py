from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting
from pandalus.python_models.exploitation_rule import zone_risks
from pandalus.python_models.risk import (
    advice_risk,
    hyperstability,
    indicator_quantiles,
    survey_advice,
)


def model(dbt: Any, session: Any) -> pl.DataFrame:
    indices, weights = dbt.ref("int_risk__indices").pl(), dbt.source("settings", "indicator_indices").pl()
    points = dbt.source("settings", "advice_reference_points").pl()
    lines = dbt.source("settings", "advice_harvest_lines").pl()
    risk, resampling = setting(dbt.source("settings", "risk")), setting(dbt.source("settings", "resampling"))
    confidence_pct = resampling["confidence_pct"]
    used = indices.drop_nulls(["standardized", "weight"])
    draw_options = {"draws": risk["draws"], "seed": resampling["seed"]}
    widening = setting(dbt.source("settings", "survey"))["interval_widening"]
    quantiles = indicator_quantiles(used, **draw_options, widening=widening)
    biomass = dbt.ref("int_advice__biomass_harvests").pl().drop_nulls("biomass_t")
    biomass_risks = zone_risks(biomass, widening=widening, confidence_pct=confidence_pct)
    pairs = (
        indices.filter(index="abundance", is_provisional=False)
        .select("stock", "sex", "year", "cv_pct", abundance="value")
        .join(indices.filter(index="npue").select("stock", "sex", "year", npue="value"), on=["stock", "sex", "year"])
    )
    return pack(
        {
            "draws": pl.concat([advice_risk(quantiles, points, lines, confidence_pct), biomass_risks]),
            "survey": survey_advice(indices.drop("weight"), weights, points, lines),
            "slopes": hyperstability(pairs, confidence_pct=confidence_pct, min_slope_years=risk["min_slope_years"]),
        }
    )
