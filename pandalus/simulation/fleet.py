"""The shrimp fleet. Vessels enter, are refitted and leave, and each tends to be larger than the one it replaces."""

from collections.abc import Iterator

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import STOCKS, YEARS, Array
from pandalus.simulation.randomness import lognormal_noise
from pandalus.simulation.weighing import draw_estimate_biases

_DAYS_PER_VESSEL = np.array([16, 55, 42, 30])
"""The days that a vessel fishes in a year, by stock."""
_TRANSIENT_SHARE = 0.15
"""The share of vessels that stay a year or two, which is too short to be representative."""
_REFIT_SHARE = 0.5

# Effects on ln fishing power, which are zero for the standard vessel. The last class stands for all above it.
_LENGTH_EFFECTS = np.array([-0.27, -0.16, -0.07, 0.0, 0.07, 0.12, 0.15])
"""The effect of each length class of 10 ft, from 30-39 ft."""
_POWER_EFFECTS = np.array([-0.36, -0.25, -0.16, -0.07, 0.0, 0.07, 0.13, 0.18, 0.22, 0.25])
"""The effect of each power class of 100 hp, from 100-199 hp."""


def fishing_power(length_ft: Array, power_hp: Array) -> Array:
    """Catch rate relative to a vessel of 60-69 ft and 500-599 hp.

    >>> fishing_power(np.array([65]), np.array([550])).item()
    1.0
    """
    length_effect = _LENGTH_EFFECTS.take(length_ft // 10 - 3, mode="clip")
    return np.asarray(np.exp(length_effect + _POWER_EFFECTS.take(power_hp // 100 - 1, mode="clip")))


def _careers(rng: Generator) -> Iterator[list[tuple[int, int, int]]]:
    """The vessels that hold one licence in turn. Each is a list of its year, length in ft and power in hp."""
    first_year = -int(rng.integers(0, 14))
    while first_year < len(YEARS):
        n_years = int(rng.integers(1, 3) if rng.random() < _TRANSIENT_SHARE else rng.integers(8, 21))
        size = rng.normal()
        length_ft = int(np.clip(55 + 0.52 * first_year + 8 * size, 32, 94))
        power_hp = int(np.clip(340 + 11.5 * first_year + 45 * size + rng.normal(0, 90), 130, 1040)) // 5 * 5
        refit_age = int(rng.integers(4, 12)) if rng.random() < _REFIT_SHARE else n_years
        refitted = (length_ft + int(rng.choice([0, 0, 5])), power_hp + 25 * int(rng.integers(3, 8)))
        yield [(first_year + age, *((length_ft, power_hp) if age < refit_age else refitted)) for age in range(n_years)]
        first_year += n_years


def make_fleet(rng: Generator, needed_days: Array) -> pl.DataFrame:
    """The fleet, with one row for each vessel and year of activity. Its size follows the days that each stock needs."""
    licences = np.ceil(needed_days / _DAYS_PER_VESSEL[:, None]).astype(int)
    careers = [
        (stock, [state for state in career if 0 <= state[0] < len(YEARS) and licence < licences[stock, state[0]]])
        for stock in range(len(STOCKS))
        for licence in range(licences[stock].max())
        for career in _careers(rng)
    ]
    fleet = pl.DataFrame(
        [(vessel, stock, *state) for vessel, (stock, career) in enumerate(careers) for state in career],
        ["vessel", "stock", "year", "length_ft", "power_hp"],
        orient="row",
    )
    vessel = fleet["vessel"].to_numpy()
    return fleet.with_columns(
        vessel_id=pl.format("SIM{}", pl.col("vessel").rank("dense").cast(pl.String).str.zfill(4)),
        fishing_power=fishing_power(fleet["length_ft"].to_numpy(), fleet["power_hp"].to_numpy()),
        relative_activity=lognormal_noise(rng, 0.4, len(careers))[vessel],
        estimate_bias=draw_estimate_biases(rng, len(careers))[vessel],
    ).drop("vessel")


def record_vessels(fleet: pl.DataFrame) -> pl.DataFrame:
    """The source `vessels`: one row a vessel, and another from the year of a refit."""
    states = fleet.unique(["vessel_id", "length_ft", "power_hp"], keep="first", maintain_order=True)
    from_year = pl.when(~pl.col("vessel_id").is_first_distinct()).then(pl.col("year") + YEARS[0])
    return states.select("vessel_id", from_year.alias("from_year"), "length_ft", "power_hp")
