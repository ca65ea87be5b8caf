"""The crab fleet's seasons and soak times, which change over the years."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.crab.dimensions import STOCKS, YEARS
from pandalus.simulation.dimensions import dates_in_year, long_table

# By stock, in the first year and in the last. The ice leaves the east later.
_OPENING_DAY_OF_YEAR = ((215, 210, 190, 120, 100), (150, 145, 120, 100, 90))
_SEASON_DAYS = ((100, 100, 115, 170, 130), (75, 75, 80, 90, 70))
_OPENING_SD_DAYS = 6

_MEAN_SOAK_DAYS = (1.6, 4.2)
"""The bounds that the mean soak time drifts between."""
_DRIFT_SD_RADIANS = 0.6


def make_seasons(rng: Generator) -> pl.DataFrame:
    """The opening, length and mean soak time of each stock and year."""
    opening_day, season_days = (np.linspace(*ends, len(YEARS)).T for ends in (_OPENING_DAY_OF_YEAR, _SEASON_DAYS))
    opening_day = rng.normal(opening_day, _OPENING_SD_DAYS)
    # The sine of a random walk wanders and stays within bounds.
    walk = rng.uniform(0, 2 * np.pi, (len(STOCKS), 1)) + rng.normal(0, _DRIFT_SD_RADIANS, opening_day.shape).cumsum(1)
    seasons = long_table(
        {"stock": STOCKS, "year": YEARS},
        season_days=season_days.round(),
        mean_soak_days=np.interp(np.sin(walk), (-1, 1), _MEAN_SOAK_DAYS),
    ).cast({"season_days": pl.Int64})
    return seasons.with_columns(opening=dates_in_year(seasons["year"].to_numpy(), opening_day.ravel().astype(int) - 1))
