"""Weight at length: W = a L^b, by least squares on logarithms."""

import numpy as np
import polars as pl
from statsmodels.regression.linear_model import WLS

from pandalus.python_models.frames import takes_pandas

_CURVES = pl.Schema(
    {
        "stock": pl.String,
        "year": pl.Int64,
        "a": pl.Float64,
        "b": pl.Float64,
        "b_se": pl.Float64,
        "n_weighed": pl.Float64,
    }
)
_MIN_LENGTHS = 3


@takes_pandas
def fit_weight_length(animals: pl.DataFrame) -> pl.DataFrame:
    """Fit weight = a x length ^ b for each stock and year that has three distinct lengths or more.

    `animals` has `stock`, `year`, `length_mm`, `weight_g` (of one animal) and `count`.
    """
    rows = []
    ordered = animals.filter(pl.col("count") > 0).sort("stock", "year", "length_mm", "weight_g", "count")
    for key, group in ordered.partition_by("stock", "year", as_dict=True).items():
        if group["length_mm"].n_unique() >= _MIN_LENGTHS:
            length_mm, weight_g, count = group.select("length_mm", "weight_g", "count").to_numpy().T
            design = np.column_stack([np.ones_like(length_mm), np.log(length_mm)])
            fit = WLS(np.log(weight_g), design, weights=count).fit()
            rows.append((*key, np.exp(fit.params[0]), fit.params[1], fit.bse[1], count.sum()))
    return pl.DataFrame(rows, _CURVES, orient="row")
