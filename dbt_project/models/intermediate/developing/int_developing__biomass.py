from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting
from pandalus.python_models.developing import areal_expansion_t
from pandalus.python_models.virgin_biomass import combine_surveys, standardize_effort, stratum_biomass


def model(dbt: Any, session: Any) -> pl.DataFrame:
    settings = setting(dbt.source("settings", "developing"))
    availability = setting(dbt.source("settings", "survey"), "availability_factor")
    areas = dbt.source("settings", "developing_stocks").pl().select("stock", "area_km2")
    strata = stratum_biomass(
        dbt.ref("int_developing__strata").pl(), mismatch_mark_pct=settings["mismatch_mark_pct"], **availability
    )
    effort = standardize_effort(dbt.ref("int_developing__gear_effort").pl())
    spread_m = pl.lit(settings["wing_spread_m"], pl.Float64)
    expanded_t = areal_expansion_t(pl.col("area_km2"), pl.col("cpue_std_kg_h"), settings["speed_kn"], spread_m)
    expansions = effort.join(areas, on="stock").select("stock", "year", "n_vessels", biomass_t=expanded_t)
    grounds = combine_surveys(strata, dbt.source("raw", "ground_catches").pl())
    return pack({"effort": effort, "strata": strata, "grounds": grounds, "expansions": expansions})
