"""The tows that make up each day's effort. Observers and tracks see the same ones."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import FIRST_OBSERVER_YEAR, YEARS, Array, runs
from pandalus.simulation.randomness import lognormal_noise

_USUAL_TOW_H = 3.9
_SHRIMP_LOG_SD = 0.3


def _shares(weights: Array, day: Array) -> Array:
    return np.asarray(weights / np.bincount(day, weights)[day])


def make_tows(rng: Generator, days: pl.DataFrame) -> pl.DataFrame:
    """One row a tow, in order, from the first year with observers. `day` is its row of `days`."""
    effort_h = days["effort_h"].to_numpy()
    is_needed = days["year"].to_numpy() >= YEARS.index(FIRST_OBSERVER_YEAR)
    day, number = runs(np.round(effort_h / _USUAL_TOW_H).clip(1).astype(int) * is_needed)
    duration_h = (effort_h[day] * _shares(rng.uniform(0.75, 1.25, len(day)), day)).round(2)
    # The first tow takes up the rounding.
    duration_h += (number == 0) * (effort_h[day] - np.bincount(day, duration_h)[day])
    shrimp_share = _shares(duration_h * lognormal_noise(rng, _SHRIMP_LOG_SD, len(day)), day)
    return pl.DataFrame(
        {"day": day, "duration_h": duration_h.round(2), "shrimp_kg": days["catch_kg"].to_numpy()[day] * shrimp_share}
    )
