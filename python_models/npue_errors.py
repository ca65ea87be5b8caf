"""The sampling error of summer numbers per hour, from resampled trips and samples."""

from functools import partial

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.python_models.frames import Floats, takes_pandas
from pandalus.python_models.parallel import map_in_order
from pandalus.python_models.randomness import random_generator

_ERRORS = pl.Schema(
    {"stock": pl.String, "year": pl.Int64, **dict.fromkeys(("male_cv_pct", "female_cv_pct", "correlation"), pl.Float64)}
)


def _resampled_sums(rng: Generator, units: Floats, draws: int) -> Floats:
    """Bootstrap the rows of `units`, and give each column's sum in each draw."""
    # Drawing n - 1 units keeps the variance of a small sample unbiased (Rao and Wu 1988).
    drawn = rng.integers(len(units), size=(draws, len(units) - 1))
    return np.array([column[drawn].sum(axis=1) for column in units.T])


def _errors_of_year(frames: tuple[pl.DataFrame, pl.DataFrame], *, draws: int, seed: int) -> tuple[object, ...]:
    trips, samples = frames
    key = samples.select("stock", "year").row(0)
    rng = random_generator(seed, *key)
    catch_kg, effort_h = _resampled_sums(rng, trips.select("catch_kg", "effort_h").to_numpy(), draws)
    columns = samples.select("n_male", "n_female", "measured_g", "target_kg", "weight_kg").to_numpy()
    *counts, measured_g, target_kg, weight_kg = _resampled_sums(rng, columns, draws)
    with np.errstate(invalid="ignore", divide="ignore"):
        npue = np.array(counts) / measured_g * target_kg / weight_kg * catch_kg / effort_h
        return *key, *(100 * npue.std(axis=1, ddof=1) / npue.mean(axis=1)), np.corrcoef(npue)[0, 1]


@takes_pandas
def npue_errors(trips: pl.DataFrame, samples: pl.DataFrame, *, draws: int, seed: int) -> pl.DataFrame:
    """The CV of each sex's NPUE and their correlation, for each `stock` and `year` with two trips and two samples.

    `trips` has the summer's `catch_kg` and `effort_h`. `samples` has `n_male` and `n_female` measured and their
    `measured_g`, and the `target_kg` in its `weight_kg`.
    """
    trips_by_year = trips.sort("trip_id").partition_by("stock", "year", as_dict=True)
    years = [
        (trips_by_year[key], year_samples)
        for key, year_samples in samples.sort("stock", "year", "sample_id")
        .partition_by("stock", "year", as_dict=True)
        .items()
        if year_samples.height > 1 and len(trips_by_year.get(key, ())) > 1
    ]
    return pl.DataFrame(
        map_in_order(partial(_errors_of_year, draws=draws, seed=seed), years), _ERRORS, orient="row"
    ).fill_nan(None)
