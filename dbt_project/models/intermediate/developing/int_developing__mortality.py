from typing import Any

import polars as pl

from pandalus.dbt_project.inputs import pack, setting
from pandalus.python_models.mortality import ages_and_mortality, cohort_mortality


def model(dbt: Any, session: Any) -> pl.DataFrame:
    surveys, catches = dbt.source("raw", "cohort_surveys"), dbt.source("raw", "cohort_catches")
    availability = setting(dbt.source("settings", "survey"), "availability_factor")
    cohorts = cohort_mortality(
        *(source.pl().drop("file", "line", "is_unusual") for source in (surveys, catches)), **availability
    )
    ages = ages_and_mortality(dbt.ref("int_developing__mean_lengths").pl())
    return pack({"ages": ages, **cohorts})
