"""Observers at sea. They board whole trips, and record every tow exactly."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.bycatch import SimulatedBycatch
from pandalus.simulation.dimensions import SPECIES, STOCK_YEAR_SHAPE, STOCKS, YEARS, Array, names_at
from pandalus.simulation.randomness import delta_lognormal_noise

_OBSERVED_SHARE = 0.05
_COVERED_YEAR_SHARES = (0.85, 0.98, 0.98, 0.95)
"""The share of years in which each stock has any observer."""
_COVERED_UNIT_SHARE = 0.92
_COVERAGE_LOG_SD = 0.3


def choose_observed(rng: Generator, days: pl.DataFrame, tows: pl.DataFrame) -> Array:
    """Whether each tow is observed. A trip's chance depends on where and when it starts, and never on its catch."""
    trips = days.unique("trip", keep="first", maintain_order=True)
    stock, year, unit = (each.to_numpy() for each in (trips["stock"], trips["year"], trips["nafo_unit"].rank("dense")))
    by_stock = delta_lognormal_noise(rng, np.array(_COVERED_YEAR_SHARES)[:, None], _COVERAGE_LOG_SD, STOCK_YEAR_SHAPE)
    by_unit = delta_lognormal_noise(rng, _COVERED_UNIT_SHARE, _COVERAGE_LOG_SD, (unit.max() + 1, len(YEARS)))
    is_boarded = rng.random(len(trips)) < _OBSERVED_SHARE * by_stock[stock, year] * by_unit[unit, year]
    return np.asarray(is_boarded[days["trip"].to_numpy()[tows["day"]]])


def record_observers(
    days: pl.DataFrame, tows: pl.DataFrame, is_observed: Array, bycatch: SimulatedBycatch
) -> dict[str, pl.DataFrame]:
    """The sources `observer_tows`, `observer_catches` and `observer_lengths`."""
    observed = tows.filter(is_observed).with_columns(tow=np.flatnonzero(is_observed))
    observed = observed.hstack(days[observed["day"]])
    number = (pl.int_range(pl.len()).over("trip") + 1).cast(pl.String).str.zfill(2)
    observed = observed.with_columns(
        tow_id=pl.format("{}-{}", "trip_id", number),
        stock=names_at(STOCKS, observed["stock"]),
        _year=pl.col("year") + YEARS[0],
    )
    shrimp = observed.select("tow", species=pl.lit(SPECIES), catch_kg=pl.col("shrimp_kg").round(3))

    def with_tow_ids(rows: pl.DataFrame, *columns: str) -> pl.DataFrame:
        joined = observed.select("tow", "tow_id", "_year").join(rows, on="tow", maintain_order="left_right")
        return joined.select("tow_id", "species", *columns, "_year")

    return {
        "observer_tows": observed.select(
            *("tow_id", "date", "vessel_id", "trip_id", "duration_h"),
            *("stock", "nafo_unit", "latitude_deg", "longitude_deg", "_year"),
            _may_take_fault=True,
        ),
        "observer_catches": with_tow_ids(pl.concat([shrimp, bycatch.catches], how="diagonal"), "catch_kg", "sample_kg"),
        "observer_lengths": with_tow_ids(bycatch.lengths, "length_cm", "count"),
    }
