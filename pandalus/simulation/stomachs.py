"""The stomach contents of redfish and Greenland halibut. Larger fish eat more shrimp, and more so in recent years."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import SPECIES, Array
from pandalus.simulation.randomness import lognormal_noise

_PERIODS = (
    ("greenland_halibut", "1990s", 1993, 1999, 0.15),
    ("greenland_halibut", "2000s", 2000, 2009, 0.2),
    ("greenland_halibut", "2015-2021", 2015, 2021, 0.25),
    ("redfish", "1990s", 1993, 1999, 0.15),
    ("redfish", "2015-2018", 2015, 2018, 0.25),
    ("redfish", "2019-2021", 2019, 2021, 0.3),
)
"""Each predator, period, first and last year, and the probability that a meal is shrimp at 30 cm or more."""
_LENGTH_CLASSES = (("<20", 8, 20, 0.1), ("20-30", 20, 30, 0.5), (">=30", 30, 50, 1))
"""Each length class, its bounds in cm, and the factor by which it multiplies that probability."""
_STOMACHS_PER_CLASS = 300
_EMPTY_SHARE, _EVERTED_SHARE = 0.4, 0.05
_MEAL_G_PER_CM3, _MEAL_LOG_SD = 1e-4, 0.6


def diet_truth() -> pl.DataFrame:
    rows = [
        (
            predator,
            period,
            "broad",
            name,
            100 * _EMPTY_SHARE,
            100 * (1 - _EMPTY_SHARE) * probability * factor,
            100 * probability * factor,
        )
        for predator, period, _, _, probability in _PERIODS
        for name, _, _, factor in _LENGTH_CLASSES
    ]
    columns = ["predator", "period", "grouping", "length_class", "empty_pct", "occurrence_pct", "mass_contribution_pct"]
    return pl.DataFrame(rows, columns, orient="row")


def _draw_stomachs(rng: Generator, predator: str, years: Array, length_cm: Array, probability: float) -> pl.DataFrame:
    is_everted, is_empty, is_shrimp = rng.random((3, len(years))) < np.array(
        [[_EVERTED_SHARE], [_EMPTY_SHARE], [probability]]
    )
    meal_g = (_MEAL_G_PER_CM3 * length_cm**3 * lognormal_noise(rng, _MEAL_LOG_SD, len(years))).round(3)
    has_meal = pl.Series(~is_everted & ~is_empty)
    return pl.DataFrame({"predator": predator, "year": years, "length_cm": length_cm}).with_columns(
        prey=pl.when(has_meal).then(pl.Series(np.where(is_shrimp, SPECIES, "capelin"))),
        prey_g=pl.when(has_meal).then(pl.Series(meal_g)),
        everted=is_everted,
    )


def record_stomachs(rng: Generator) -> pl.DataFrame:
    """The source `stomachs`, without positions. Each stomach holds one meal at most."""
    n = _STOMACHS_PER_CLASS
    parts = [
        _draw_stomachs(
            rng, predator, rng.integers(first, last + 1, n), rng.integers(low, high, n), probability * factor
        )
        for predator, _, first, last, probability in _PERIODS
        for _, low, high, factor in _LENGTH_CLASSES
    ]
    stomach_id = pl.format("E{}", pl.int_range(1, pl.len() + 1).cast(pl.String).str.zfill(5))
    return pl.concat(parts).sort("year", maintain_order=True).select(stomach_id.alias("stomach_id"), pl.all())


def with_stations(rng: Generator, stomachs: pl.DataFrame, tows: pl.DataFrame) -> pl.DataFrame:
    """Give each stomach the position of a survey tow, drawn at random."""
    return stomachs.hstack(
        tows.select("latitude_deg", "longitude_deg")[rng.integers(tows.height, size=stomachs.height)]
    )
