"""The axes of the simulated shrimp fishery. Arrays are indexed by position along them, stock first and year second."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

Array = NDArray[Any]

PRESET = "gulf-shrimp"
SPECIES = "northern_shrimp"
STOCKS = ("estuary", "sept_iles", "anticosti", "esquiman")
"""The stocks run from west to east, so that each borders the next."""
YEARS = tuple(range(1982, 2022))
MONTHS = tuple(range(1, 13))
SEXES = ("male", "female")
STAGES = ("male", "primiparous", "multiparous")

SUMMER_MONTHS = (6, 7, 8)
FIRST_SURVEY_YEAR = 1990
FIRST_EXTENDED_YEAR = 2008
FIRST_OBSERVER_YEAR = 2000
FIRST_VMS_YEAR = 2012

STOCK_YEAR_SHAPE = (len(STOCKS), len(YEARS))
IS_SUMMER = np.isin(MONTHS, SUMMER_MONTHS)


def names_at(names: Sequence[str], positions: Array | pl.Series) -> pl.Series:
    """The name at each of these positions on an axis."""
    return pl.Series(names).gather(positions)


def dates_in_year(years: Array, days_into_year: Array) -> pl.Series:
    """The dates that come this many days after 1 January of each year.

    >>> dates_in_year(np.array([2021]), np.array([31])).item()
    datetime.date(2021, 2, 1)
    """
    return pl.Series((years - 1970).astype("datetime64[Y]").astype("datetime64[D]") + days_into_year)


def expand_counts(counts: Array) -> tuple[Array, Array]:
    """Expand groups of these sizes into their items: the group of each item, and its position in that group.

    >>> [each.tolist() for each in expand_counts(np.array([2, 0, 1]))]
    [[0, 0, 2], [0, 1, 0]]
    """
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (counts.cumsum() - counts)[group]


def long_table(axes: dict[str, Sequence[Any]], **values: Array) -> pl.DataFrame:
    """A table with one row for each cell of arrays that lie along these axes. NaN becomes null."""
    keys = pl.DataFrame(list(itertools.product(*axes.values())), list(axes), orient="row")
    return keys.with_columns(pl.Series(name, array.ravel()).fill_nan(None) for name, array in values.items())
