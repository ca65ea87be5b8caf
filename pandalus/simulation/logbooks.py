"""What skippers wrote and what the dock weighed, before any fault."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import SPECIES, STOCKS, YEARS, named
from pandalus.simulation.grounds import SHARED_NAFO_UNITS
from pandalus.simulation.randomness import draw_columns, lognormal_noise

_SHRIMP_TRAWL = "19"
_ESTIMATE_LOG_SD = 0.1
_PLACE_STYLES = ("stock_and_position", "position", "square", "stock", "nafo_unit")
_FIRST_STYLE_SHARES, _LAST_STYLE_SHARES = (0.05, 0.05, 0.5, 0.25, 0.15), (0.55, 0.3, 0.08, 0.04, 0.03)
"""Positions take over from squares as the years pass."""
_TWO_SLIPS_SHARE, _MAX_SLIP_KG = 0.08, 50_000
_LOOKS_UNKNOWN_KG = 9999


def record_logbooks(rng: Generator, days: pl.DataFrame) -> pl.DataFrame:
    """Each trip gives its places in one style, with more where that alone would not tell the stock."""
    trips = days.unique("trip", keep="first", maintain_order=True)
    shares = np.linspace(_FIRST_STYLE_SHARES, _LAST_STYLE_SHARES, len(YEARS))
    styles = draw_columns(rng, shares, trips["year"].to_numpy())[days["trip"].to_numpy()]
    noise = lognormal_noise(rng, _ESTIMATE_LOG_SD, len(days))
    days = days.with_columns(style=named(_PLACE_STYLES, styles), stock=named(STOCKS, days["stock"]), noise=noise)

    style = pl.col("style")
    by_unit, by_square = style == "nafo_unit", style == "square"
    has_shared_unit = pl.col("nafo_unit").is_in(SHARED_NAFO_UNITS).any().over("trip")
    has_stock = style.is_in(["stock_and_position", "stock"]) | (
        by_unit & (pl.col("crosses") | (has_shared_unit & pl.col("trip").is_first_distinct()))
    )
    has_position = (
        style.is_in(["stock_and_position", "position"])
        | (by_square & pl.col("is_square_shared"))
        | (pl.col("n_places") > 1)
    )
    # No other rule can take such a trip out of an analysis first, and hide a fault planted in it.
    is_plain = (pl.col("effort_h") > 2) & (pl.col("catch_kg") > 200) & (pl.col("n_places") == 1)
    return days.select(
        "trip_id",
        "date",
        pl.lit(SPECIES).alias("species"),
        "vessel_id",
        estimated_kg=5 * (pl.col("catch_kg") * pl.col("estimate_bias") * pl.col("noise") / 5).ceil().cast(pl.Int64),
        effort_h="effort_h",
        stock=pl.when(has_stock).then("stock"),
        latitude_deg=pl.when(has_position).then("latitude_deg"),
        longitude_deg=pl.when(has_position).then("longitude_deg"),
        square=pl.when(by_square).then("square"),
        nafo_unit=pl.when(by_unit).then("nafo_unit"),
        gear=pl.lit(_SHRIMP_TRAWL),
        _year=pl.col("year") + YEARS[0],
        _may_spoil=is_plain.all().over("trip") & ~by_unit & ~pl.col("crosses"),
    )


def record_dockside_weights(rng: Generator, days: pl.DataFrame) -> pl.DataFrame:
    """The scale is exact. Some trips sell to two buyers."""
    trips = days.with_columns(pl.col("catch_kg").sum().over("trip")).unique("trip", keep="first", maintain_order=True)
    trip_kg = trips["catch_kg"].to_numpy()
    is_split = (rng.random(len(trips)) < _TWO_SLIPS_SHARE) | (trip_kg > _MAX_SLIP_KG)
    first_kg = np.where(is_split, (trip_kg * rng.uniform(0.4, 0.6, len(trips))).astype(int), trip_kg)
    looks_unknown = (first_kg == _LOOKS_UNKNOWN_KG) | (trip_kg - first_kg == _LOOKS_UNKNOWN_KG)
    first_kg = np.where(looks_unknown, trip_kg // 3, first_kg)
    trips = trips.with_columns(stock=named(STOCKS, trips["home_stock"]))
    slips = [
        trips.with_columns(slip_id=pl.format("{}-{}", "trip_id", pl.lit(number)), landed_kg=slip_kg)
        for number, slip_kg in enumerate((first_kg, trip_kg - first_kg), start=1)
    ]
    return (
        pl.concat(slips)
        .filter(pl.col("landed_kg") > 0)
        .sort("landing_date", "slip_id")
        .select(
            *("trip_id", pl.lit(SPECIES).alias("species"), "slip_id", "vessel_id", "landing_date", "landed_kg"),
            stock=pl.when(~pl.col("crosses")).then("stock"),
            _year=pl.col("year") + YEARS[0],
        )
    )
