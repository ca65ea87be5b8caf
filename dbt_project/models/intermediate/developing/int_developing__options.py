from itertools import product
from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting
from pandalus.python_models.developing import f_at_spawning_ratio, spawning_ratio, tac_options_t


def model(dbt: Any, session: Any) -> pl.DataFrame:
    settings = setting(dbt.source("settings", "developing"))
    units = dbt.ref("int_developing__parameters").pl()
    target = settings["target_spawning_ratio"]
    derived_f_per_yr = [
        None if None in parameters else f_at_spawning_ratio(target, *parameters)
        for parameters in units.select("m_per_yr", "ts_minus_tc_yr").rows()
    ]
    units = units.with_columns(derived_f_per_yr=pl.Series(derived_f_per_yr, dtype=pl.Float64))
    units = units.with_columns(f_per_yr=pl.coalesce("f_per_yr", "derived_f_per_yr"))
    f, m = pl.col("f_per_yr"), pl.col("m_per_yr")
    ratio = spawning_ratio(f, m, pl.col("ts_minus_tc_yr")).alias("spawning_ratio")
    options = tac_options_t(pl.col("b0_t"), m, f, settings["msy_fraction"], settings["biomass_fraction"])
    tacs = pl.concat(
        units.select("stock", "region", option=pl.lit(str(n)), tac_t=tac) for n, tac in enumerate(options, 1)
    )

    axes = {"ts_minus_tc_yr": "table_delays_yr", "m_per_yr": "table_m_per_yr", "f_per_yr": "table_f_per_yr"}
    cells = list(product(*(set(settings[key]) for key in axes.values()))) if units.height else []
    table = pl.DataFrame(cells, dict.fromkeys(axes, pl.Float64), orient="row").with_columns(ratio)
    return pack({"parameters": units.with_columns(ratio), "tacs": tacs, "ratios": table})
