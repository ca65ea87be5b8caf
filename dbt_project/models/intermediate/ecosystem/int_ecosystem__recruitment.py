from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting
from pandalus.python_models.recruitment import fit_recruitment


def model(dbt: Any, session: Any) -> pl.DataFrame:
    stages = dbt.ref("survey_abundance_by_stage")
    juveniles = stages.filter(
        "stage = 'juvenile' and coverage = 'core' and abundance_million > 0 and not is_provisional"
    ).pl()
    covariates = dbt.ref("int_ecosystem__covariates").pl()
    return pack(fit_recruitment(juveniles, covariates, **setting(dbt.source("settings", "recruitment"))))
