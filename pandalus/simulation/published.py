"""The published series that the simulated fishery follows. `published.csv` cites them."""

from importlib.resources import files

import numpy as np
import polars as pl

from pandalus.simulation.dimensions import STOCK_YEARS, STOCKS, YEARS, Array, long_table

Published = dict[str, Array]
"""Each column by stock and year, with NaN where nothing is published."""

BASIS = (
    "Landings, abundance and catch rates follow the series published in DFO Can. Sci. Advis. Sec. Res. Doc. 2022/027."
)


def published_table(package: str) -> pl.DataFrame:
    content = files(package).joinpath("published.csv").read_bytes()
    return pl.read_csv(content, comment_prefix="#", infer_schema_length=None)


def read_published() -> Published:
    table = published_table("pandalus.simulation")
    keys = long_table({"stock": STOCKS, "year": YEARS})
    values = keys.join(table, on=keys.columns, how="left", maintain_order="left").drop(keys.columns)
    return {column.name: column.cast(pl.Float64).to_numpy().reshape(STOCK_YEARS) for column in values}


def filled(series: Array) -> Array:
    """Each stock's series with its gaps interpolated, and its ends held level.

    >>> filled(np.array([[np.nan, 1.0, np.nan, 3.0]])).tolist()
    [[1.0, 1.0, 2.0, 3.0]]
    """
    years = np.arange(series.shape[1])
    return np.array([np.interp(years, years[~np.isnan(row)], row[~np.isnan(row)]) for row in series])
