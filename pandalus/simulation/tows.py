"""The commercial tows that make up each day's effort. Observers and vessel tracks record the same ones."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import FIRST_OBSERVER_YEAR, YEARS, Array, expand_counts
from pandalus.simulation.randomness import lognormal_noise

_USUAL_TOW_H = 3.9
_SHRIMP_LOG_SD = 0.3


def _shares_of_day(weights: Array, day: Array) -> Array:
    return np.asarray(weights / np.bincount(day, weights)[day])


def make_tows(rng: Generator, days: pl.DataFrame) -> pl.DataFrame:
    """The fleet's tows in order, one a row, from the first year with observers. `day` is a tow's row of `days`."""
    effort_h = days["effort_h"].to_numpy()
    is_needed = days["year"].to_numpy() >= YEARS.index(FIRST_OBSERVER_YEAR)
    day, number = expand_counts(np.round(effort_h / _USUAL_TOW_H).clip(1).astype(int) * is_needed)
    duration_h = (effort_h[day] * _shares_of_day(rng.uniform(0.75, 1.25, len(day)), day)).round(2)
    # The first tow takes up the rounding.
    duration_h += (number == 0) * (effort_h[day] - np.bincount(day, duration_h)[day])
    shrimp_share = _shares_of_day(duration_h * lognormal_noise(rng, _SHRIMP_LOG_SD, len(day)), day)
    return pl.DataFrame(
        {"day": day, "duration_h": duration_h.round(2), "shrimp_kg": days["catch_kg"].to_numpy()[day] * shrimp_share}
    )
