"""The logbooks and dockside weights of the shrimp fishery, before any fault."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import SPECIES, STOCKS, YEARS, names_at
from pandalus.simulation.grounds import SHARED_NAFO_UNITS
from pandalus.simulation.randomness import draw_columns
from pandalus.simulation.weighing import estimate_kg, weigh_trips

_SHRIMP_TRAWL = "19"
_PLACE_STYLES = ("stock_and_position", "position", "square", "stock", "nafo_unit")
_FIRST_STYLE_SHARES, _LAST_STYLE_SHARES = (0.05, 0.05, 0.5, 0.25, 0.15), (0.55, 0.3, 0.08, 0.04, 0.03)
"""The share of trips in each style, in the first year and in the last. Positions gradually replace squares."""


def record_logbooks(rng: Generator, days: pl.DataFrame) -> pl.DataFrame:
    """The source `logbooks`.

    Each trip gives its places in one style, and adds to it where that alone would not identify the stock.
    """
    trips = days.unique("trip", keep="first", maintain_order=True)
    shares = np.linspace(_FIRST_STYLE_SHARES, _LAST_STYLE_SHARES, len(YEARS))
    styles = draw_columns(rng, shares, trips["year"].to_numpy())[days["trip"].to_numpy()]
    days = days.with_columns(style=names_at(_PLACE_STYLES, styles), stock=names_at(STOCKS, days["stock"]))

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
    # Only a trip that no other rule would exclude may take a fault, or the exclusion would hide it.
    is_ordinary = (pl.col("effort_h") > 2) & (pl.col("catch_kg") > 200) & (pl.col("n_places") == 1)
    return days.select(
        "trip_id",
        "date",
        pl.lit(SPECIES).alias("species"),
        "vessel_id",
        estimated_kg=estimate_kg(rng, days),
        effort_h="effort_h",
        stock=pl.when(has_stock).then("stock"),
        latitude_deg=pl.when(has_position).then("latitude_deg"),
        longitude_deg=pl.when(has_position).then("longitude_deg"),
        square=pl.when(by_square).then("square"),
        nafo_unit=pl.when(by_unit).then("nafo_unit"),
        gear=pl.lit(_SHRIMP_TRAWL),
        _year=pl.col("year") + YEARS[0],
        _may_take_fault=is_ordinary.all().over("trip") & ~by_unit & ~pl.col("crosses"),
    )


def record_dockside_weights(rng: Generator, days: pl.DataFrame) -> pl.DataFrame:
    stock = pl.when(~pl.col("crosses")).then(names_at(STOCKS, days["home_stock"]))
    return weigh_trips(rng, days.with_columns(stock=stock, _year=pl.col("year") + YEARS[0]), SPECIES)
