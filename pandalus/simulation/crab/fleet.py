"""Gives each set of traps a vessel, and each haul a trip."""

import polars as pl
from numpy.random import Generator

from pandalus.simulation.weighing import draw_estimate_biases

_VESSELS_PER_SET = 0.8


def assign_trips(rng: Generator, hauls: pl.DataFrame) -> pl.DataFrame:
    """Add a vessel and a trip to each haul. All that a vessel hauls in a day is one trip."""
    season = ("stock", "year")
    n_sets = pl.col("set").n_unique()
    # Sets are dealt in turn, type by type, to enough vessels that none gets two of one type.
    n_vessels = pl.max_horizontal(
        (_VESSELS_PER_SET * n_sets.over(season)).ceil(), pl.col("n_sets_of_type").max().over(season)
    )
    number = (pl.col("set") - pl.col("set").min().over(season)) % n_vessels.cast(pl.Int64) + 1
    hauls = (
        hauls.with_columns(n_sets_of_type=n_sets.over(*season, "gear"))
        .with_columns(vessel_id=pl.format("SIM{}-{}", "stock", number.cast(pl.String).str.zfill(4)))
        .drop("n_sets_of_type")
        .sort("date", "vessel_id", "gear")
    )
    vessel = hauls["vessel_id"].rank("dense").to_numpy() - 1
    trip = pl.struct("date", "vessel_id").rle_id() + 1
    return hauls.with_columns(
        trip_id=pl.format("T{}", trip.cast(pl.String).str.zfill(7)),
        estimate_bias=draw_estimate_biases(rng, vessel.max() + 1)[vessel],
    )
