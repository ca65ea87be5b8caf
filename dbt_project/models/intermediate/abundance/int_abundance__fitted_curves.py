from typing import Any

import polars as pl

from pandalus.python_models.weight_length import fit_weight_length


def model(dbt: Any, session: Any) -> pl.DataFrame:
    lengths = dbt.ref("int_abundance__lengths")
    # An animal's weight is sound even if its tow failed.
    weighed = lengths.filter("coalesce(exclusion, 'tow_excluded') = 'tow_excluded' and weight_exclusion is null")
    animals = weighed.filter("weight_g is not null and stock is not null")
    surveyed = animals.select("stock, year, measured_length_mm as length_mm, weight_g, count").pl()
    caught = dbt.ref("stg_samples__weights").filter("exclusion is null").select(*surveyed.columns).pl()
    return fit_weight_length(pl.concat([surveyed, caught.join(surveyed, on=["stock", "year"], how="anti")]))
