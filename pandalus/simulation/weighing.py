"""The skipper's estimate of a catch, and its weight at the dock."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import Array
from pandalus.simulation.randomness import lognormal_noise

_ESTIMATE_LOG_SD = 0.1
_TWO_SLIPS_SHARE, _MAX_SLIP_KG = 0.08, 50_000
SENTINEL_KG = 9999
"""A weight that a run takes for a code for unknown, and that no true weight may therefore have."""


def draw_estimate_biases(rng: Generator, n_vessels: int) -> Array:
    return rng.lognormal(-0.05, 0.12, n_vessels)


def estimate_kg(rng: Generator, catches: pl.DataFrame) -> pl.Series:
    """Draw the skipper's estimate of each `catch_kg`, with the vessel's `estimate_bias`, rounded up to 5 kg."""
    noise = pl.Series(lognormal_noise(rng, _ESTIMATE_LOG_SD, len(catches)))
    guess_kg = pl.col("catch_kg") * pl.col("estimate_bias") * noise
    return catches.select(5 * (guess_kg / 5).ceil().cast(pl.Int64)).to_series()


def weigh_trips(rng: Generator, catches: pl.DataFrame, species: str) -> pl.DataFrame:
    """The source `dockside_weights` for these catches. The scale is exact, and a trip with two buyers has two slips."""
    trips = catches.with_columns(pl.col("catch_kg").sum().over("trip_id"))
    trips = trips.unique("trip_id", keep="first", maintain_order=True)
    trip_kg = trips["catch_kg"].to_numpy()
    is_split = (rng.random(len(trips)) < _TWO_SLIPS_SHARE) | (trip_kg > _MAX_SLIP_KG)
    first_kg = np.where(is_split, (trip_kg * rng.uniform(0.4, 0.6, len(trips))).astype(int), trip_kg)
    is_sentinel = (first_kg == SENTINEL_KG) | (trip_kg - first_kg == SENTINEL_KG)
    first_kg = np.where(is_sentinel, trip_kg // 3, first_kg)
    slips = [
        trips.with_columns(slip_id=pl.format("{}-{}", "trip_id", pl.lit(number)), landed_kg=slip_kg)
        for number, slip_kg in enumerate((first_kg, trip_kg - first_kg), start=1)
    ]
    # An empty trip keeps one slip, or it would pass for a trip whose slips were lost.
    is_nil_slip = (pl.col("catch_kg") == 0) & pl.col("trip_id").is_first_distinct()
    return (
        pl.concat(slips)
        .filter((pl.col("landed_kg") > 0) | is_nil_slip)
        .sort("landing_date", "slip_id")
        .select(
            *("trip_id", pl.lit(species).alias("species"), "slip_id", "vessel_id", "landing_date", "landed_kg"),
            *("stock", "_year"),
        )
    )
