from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import setting
from pandalus.python_models.effects import weigh_findings
from pandalus.python_models.tac import TacRule
from pandalus.python_models.what_if import advice_by_stock


def model(dbt: Any, session: Any) -> pl.DataFrame:
    advice = advice_by_stock(
        dbt.ref("int_advice__parts").pl(),
        dbt.ref("int_advice__status").pl(),
        dbt.ref("int_advice__harvests").pl(),
        TacRule(**setting(dbt.source("settings", "tac"))),
    )
    reach = dbt.ref("int_advice__reach").pl()
    return weigh_findings(reach, advice, **setting(dbt.source("settings", "checks"), "material_pct"))
