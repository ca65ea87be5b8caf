import numpy as np
import polars as pl
from pytest import approx

from pandalus.python_models.bycatch import estimate_bycatch


def estimate(rates_kg_h, years=(2000,), seed=1):
    """One trip of two equal tows for each rate, in one cell of 1,000 hours."""
    rows = [
        (y, str(trip), f"{y} {trip} {tow}", rate) for y in years for trip, rate in enumerate(rates_kg_h) for tow in "ab"
    ]
    tows = pl.DataFrame(rows, ["year", "trip", "tow_id", "catch_kg"], orient="row")
    tows = tows.with_columns(stock=pl.lit("s"), cell=pl.lit("c"), effort=1.0, species=pl.lit("cod"))
    cells = tows.select("stock", "year", "cell", fleet_effort=1000.0).unique()
    return estimate_bycatch(tows, tows, cells, draws=20_000, seed=seed, confidence_pct=95).filter(species="cod")


def test_the_error_is_that_of_the_trips_mean_and_not_of_the_tows():
    rates = [1.0, 2.0, 6.0]
    [row] = estimate(rates).to_dicts()
    assert row["bycatch_kg"] == 3000
    assert row["se_kg"] == approx(1000 * np.std(rates, ddof=1) / np.sqrt(3), rel=0.02)
    assert row["high_kg"] / 3000 == approx(np.exp(4.3027 * np.sqrt(np.log1p((row["se_kg"] / 3000) ** 2))), rel=1e-4)


def test_draws_follow_the_seed_and_no_other_year():
    alone = estimate([1.0, 2.0, 6.0])
    assert estimate([1.0, 2.0, 6.0], years=(1999, 2000)).filter(year=2000).equals(alone)
    assert not estimate([1.0, 2.0, 6.0], seed=2).equals(alone)
