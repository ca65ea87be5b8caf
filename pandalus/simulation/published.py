"""The published series that the simulated fishery follows. `published.csv` cites them."""

from importlib.resources import files

import numpy as np
import polars as pl

from pandalus.simulation.dimensions import STOCK_YEAR_SHAPE, STOCKS, YEARS, Array, long_table

Published = dict[str, Array]
"""The published series by column name. Each is indexed by stock and year, with NaN where nothing is published."""

BASIS = (
    "Landings, abundance and catch rates follow the series published in DFO Can. Sci. Advis. Sec. Res. Doc. 2022/027."
)


def published_table(package: str) -> pl.DataFrame:
    """Read the `published.csv` of a package."""
    content = files(package).joinpath("published.csv").read_bytes()
    return pl.read_csv(content, comment_prefix="#", infer_schema_length=None)


def read_published() -> Published:
    table = published_table("pandalus.simulation")
    keys = long_table({"stock": STOCKS, "year": YEARS})
    values = keys.join(table, on=keys.columns, how="left", maintain_order="left").drop(keys.columns)
    return {column.name: column.cast(pl.Float64).to_numpy().reshape(STOCK_YEAR_SHAPE) for column in values}


def fill_gaps(series: Array) -> Array:
    """Interpolate the gaps in each stock's series, and extend its first and last values to the ends.

    >>> fill_gaps(np.array([[np.nan, 1.0, np.nan, 3.0]])).tolist()
    [[1.0, 1.0, 2.0, 3.0]]
    """
    years = np.arange(series.shape[1])
    return np.array([np.interp(years, years[~np.isnan(row)], row[~np.isnan(row)]) for row in series])
