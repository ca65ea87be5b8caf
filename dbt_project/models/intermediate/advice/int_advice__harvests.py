from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.harvest import project_harvests
from pandalus.python_models.tac import TacRule, decide_tacs


def model(dbt: Any, session: Any) -> pl.DataFrame:
    harvests = project_harvests(
        dbt.ref("int_advice__status").pl(),
        dbt.ref("int_advice__multipliers").pl(),
        dbt.source("settings", "advice_accept_missing_indices").pl(),
    )
    return decide_tacs(
        harvests, dbt.ref("int_fishery__landings").pl(), TacRule(**setting(dbt.source("settings", "tac")))
    )
