"""The logbooks of the crab fishery, before any fault."""

import polars as pl
from numpy.random import Generator

from pandalus.simulation.crab.dimensions import CONICAL, JAPANESE, SPECIES
from pandalus.simulation.weighing import estimate_kg

FIRST_LOGGED_SOAK_YEAR = 1999
_LOGGED_SOAK_SHARE = 0.9
_CONICAL_INDEX_STOCKS = (16, 17)
_MAX_ORDINARY_SOAK_DAYS = 14


def record_logbooks(rng: Generator, hauls: pl.DataFrame) -> pl.DataFrame:
    is_logged = (pl.col("year") >= FIRST_LOGGED_SOAK_YEAR) & pl.Series(rng.random(len(hauls)) < _LOGGED_SOAK_SHARE)
    gear = pl.col("gear")
    # Only a haul that no other rule would exclude may take a fault, or the exclusion would hide it.
    is_ordinary = (
        ((gear == JAPANESE) | ((gear == CONICAL) & pl.col("stock").is_in(_CONICAL_INDEX_STOCKS)))
        & ~pl.col("set").is_first_distinct()
        & (pl.col("soak_days") <= _MAX_ORDINARY_SOAK_DAYS)
        & (pl.col("catch_kg") > 0)
    )
    return hauls.with_columns(is_ordinary=is_ordinary).select(
        *("trip_id", "date", pl.lit(SPECIES).alias("species"), "vessel_id"),
        estimate_kg(rng, hauls).alias("estimated_kg"),
        *("stock", "gear", "traps"),
        soak_days=pl.when(is_logged).then("soak_days"),
        _year="year",
        _may_take_fault=pl.col("is_ordinary").all().over("trip_id"),
    )
