"""The sampling error of summer numbers per hour, from resampled trips and samples."""

from functools import partial

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.python_models.frames import Floats, takes_pandas
from pandalus.python_models.randomness import stream_of
from pandalus.python_models.spreading import each

_ERRORS = pl.Schema(
    {"stock": pl.String, "year": pl.Int64, **dict.fromkeys(("male_cv_pct", "female_cv_pct", "correlation"), pl.Float64)}
)


def _resampled_sums(rng: Generator, units: Floats, draws: int) -> Floats:
    """Each column's sum in each draw of the units."""
    # One unit fewer than there are, or few would seem too certain (Rao and Wu 1988).
    drawn = rng.integers(len(units), size=(draws, len(units) - 1))
    return np.array([column[drawn].sum(axis=1) for column in units.T])


def _errors(frames: tuple[pl.DataFrame, pl.DataFrame], *, draws: int, seed: int) -> tuple[object, ...]:
    trips, samples = frames
    key = samples.select("stock", "year").row(0)
    rng = stream_of(seed, *key)
    catch_kg, effort_h = _resampled_sums(rng, trips.select("catch_kg", "effort_h").to_numpy(), draws)
    columns = samples.select("n_male", "n_female", "measured_g", "target_kg", "weight_kg").to_numpy()
    *counts, measured_g, target_kg, weight_kg = _resampled_sums(rng, columns, draws)
    with np.errstate(invalid="ignore", divide="ignore"):
        npue = np.array(counts) / measured_g * target_kg / weight_kg * catch_kg / effort_h
        return *key, *(100 * npue.std(axis=1, ddof=1) / npue.mean(axis=1)), np.corrcoef(npue)[0, 1]


@takes_pandas
def npue_errors(trips: pl.DataFrame, samples: pl.DataFrame, *, draws: int, seed: int) -> pl.DataFrame:
    """Each sex's CV and their correlation, for each `stock` and `year` that has two trips and two samples.

    `trips` has the summer's `catch_kg` and `effort_h`. `samples` has `n_male` and `n_female` measured and their
    `measured_g`, and the `target_kg` in its `weight_kg`.
    """
    trips_of = trips.sort("trip_id").partition_by("stock", "year", as_dict=True)
    years = [
        (trips_of[key], own)
        for key, own in samples.sort("stock", "year", "sample_id").partition_by("stock", "year", as_dict=True).items()
        if own.height > 1 and len(trips_of.get(key, ())) > 1
    ]
    return pl.DataFrame(each(partial(_errors, draws=draws, seed=seed), years), _ERRORS, orient="row").fill_nan(None)
