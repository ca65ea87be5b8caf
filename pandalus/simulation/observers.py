"""Observers at sea. They board whole trips, and record every tow exactly."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.bycatch import SimulatedBycatch
from pandalus.simulation.dimensions import SPECIES, STOCK_YEARS, STOCKS, YEARS, Array, named
from pandalus.simulation.randomness import present_noise

_OBSERVED_SHARE = 0.05
_COVERED_YEARS = (0.85, 0.98, 0.98, 0.95)
"""By stock: the share of years in which it gets any observer."""
_COVERED_UNITS = 0.92
_COVERAGE_LOG_SD = 0.3


def choose_observed(rng: Generator, days: pl.DataFrame, tows: pl.DataFrame) -> Array:
    """Whether each tow is observed. A trip's chance depends on where and when it starts, and never on its catch."""
    trips = days.unique("trip", keep="first", maintain_order=True)
    stock, year, unit = (each.to_numpy() for each in (trips["stock"], trips["year"], trips["nafo_unit"].rank("dense")))
    by_stock = present_noise(rng, np.array(_COVERED_YEARS)[:, None], _COVERAGE_LOG_SD, STOCK_YEARS)
    by_unit = present_noise(rng, _COVERED_UNITS, _COVERAGE_LOG_SD, (unit.max() + 1, len(YEARS)))
    is_boarded = rng.random(len(trips)) < _OBSERVED_SHARE * by_stock[stock, year] * by_unit[unit, year]
    return np.asarray(is_boarded[days["trip"].to_numpy()[tows["day"]]])


def record_observers(
    days: pl.DataFrame, tows: pl.DataFrame, is_observed: Array, bycatch: SimulatedBycatch
) -> dict[str, pl.DataFrame]:
    seen = tows.filter(is_observed).with_columns(tow=np.flatnonzero(is_observed))
    seen = seen.hstack(days[seen["day"]])
    number = (pl.int_range(pl.len()).over("trip") + 1).cast(pl.String).str.zfill(2)
    seen = seen.with_columns(
        tow_id=pl.format("{}-{}", "trip_id", number),
        stock=named(STOCKS, seen["stock"]),
        _year=pl.col("year") + YEARS[0],
    )
    shrimp = seen.select("tow", species=pl.lit(SPECIES), catch_kg=pl.col("shrimp_kg").round(3))

    def by_tow(rows: pl.DataFrame, *columns: str) -> pl.DataFrame:
        joined = seen.select("tow", "tow_id", "_year").join(rows, on="tow", maintain_order="left_right")
        return joined.select("tow_id", "species", *columns, "_year")

    return {
        "observer_tows": seen.select(
            *("tow_id", "date", "vessel_id", "trip_id", "duration_h"),
            *("stock", "nafo_unit", "latitude_deg", "longitude_deg", "_year"),
            _may_take_fault=True,
        ),
        "observer_catches": by_tow(pl.concat([shrimp, bycatch.catches], how="diagonal"), "catch_kg", "sample_kg"),
        "observer_lengths": by_tow(bycatch.lengths, "length_cm", "count"),
    }
