"""The days on which females hatch their eggs, mature and spawn, and the states that samplers record."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import STOCK_YEAR_SHAPE, STOCKS, YEARS, Array, long_table

_EVENTS = ("hatching", "maturation", "spawning")
_USUAL_DAYS = np.array([128, 185, 272])
_LOGISTIC_SCALE_DAYS = np.array([6, 10, 6])
_YEAR_SD_DAYS, _SAMPLE_SD_DAYS = 5, 1.5


def make_median_days(rng: Generator) -> Array:
    """The day by which half of the females have passed each event, by stock, year and event."""
    return _USUAL_DAYS + rng.normal(0, _YEAR_SD_DAYS, (*STOCK_YEAR_SHAPE, len(_EVENTS)))


def reproduction_truth(median_days: Array) -> pl.DataFrame:
    return long_table({"stock": STOCKS, "year": YEARS, "event": _EVENTS}, day_of_year=median_days)


def with_reproductive_states(
    rng: Generator, lengths: pl.DataFrame, samples: pl.DataFrame, median_days: Array
) -> pl.DataFrame:
    """Add the columns `berried` and `maturing` to the females' rows of the commercial lengths."""
    # The females of a row share one state, so samples vary more than a binomial would, as real ones do.
    samples = samples.unique("sample_id", keep="first", maintain_order=True).select(
        "sample_id", pl.col("stock").replace_strict(STOCKS, range(len(STOCKS))), day=pl.col("date").dt.ordinal_day()
    )
    samples = samples.with_columns(day=samples["day"] + rng.normal(0, _SAMPLE_SD_DAYS, len(samples)))
    rows = lengths.join(samples, on="sample_id", how="left", maintain_order="left")
    days_past = rows["day"].to_numpy()[:, None] - median_days[rows["stock"], rows["_year"].to_numpy() - YEARS[0]]
    has_hatched, has_matured, has_spawned = (rng.logistic(0, _LOGISTIC_SCALE_DAYS, days_past.shape) < days_past).T
    is_female, is_berried = pl.col("stage") != "male", pl.Series(~has_hatched | has_spawned)
    return lengths.with_columns(
        berried=pl.when(is_female).then(is_berried),
        maturing=pl.when(is_female & ~is_berried).then(pl.Series(has_matured)),
    )
