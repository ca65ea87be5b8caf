"""The fleet's true effort and catch on each day, which add up to each stock's landing."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import MONTHS, STOCK_YEAR_SHAPE, STOCKS, YEARS, Array, dates_in_year, expand_counts
from pandalus.simulation.randomness import lognormal_noise

_MONTH_EFFECTS = np.array([1.1, 1.1, 1.25, 1.2, 1.08, 1.0, 0.95, 0.9, 0.86, 0.85, 0.9, 0.95])
"""The catch rate in each month, relative to June."""
_SAILING_WEIGHTS = np.array(
    [
        [0, 0, 0.4, 22, 18, 9, 10, 14, 15, 9, 3, 0.1],
        [0, 0, 0.3, 19, 23, 14, 11, 12, 13, 7, 2, 0.2],
        [0, 0, 0.1, 1, 9, 28, 30, 19, 9, 4, 0.5, 0.1],
        [0, 0, 0.3, 7, 30, 24, 16, 11, 7, 5, 1, 0.2],
    ]
)
"""The relative probability that a vessel sails, by stock and month."""
_PATCH_LOG_SD = 0.4
_VESSEL_LOG_SD, _VESSEL_YEAR_LOG_SD, _TRIP_LOG_SD = 0.15, 0.12, 0.2

_FIRST_DAY, _WEEKS = 66, 40
_MAX_FISHING_DAYS = 6
_USUAL_DAY_H = 16
_FULL_DAY_H = (10.0, 22.0)
_SHORT_DAY_H, _SHORT_DAY_SHARE = (0.3, 3.0), 0.02
_HOLD_KG, _MAX_DAY_KG = 35_000, 30_000
_CROSSING_SHARE = 0.03
_TWO_PLACES_SHARE = 0.03


def needed_days(landing_t: Array, cpue_std_kg_h: Array) -> Array:
    """The approximate number of fishing days that these landings take."""
    return np.asarray(1000 * landing_t / (cpue_std_kg_h * _USUAL_DAY_H))


def _possible_trips(rng: Generator, vessels: pl.DataFrame, stock: int, cpue_std_kg_h: Array) -> pl.DataFrame:
    """The trips that a stock's vessels could make: one a vessel and week, so that none overlap.

    The column `turn` gives the order in which each year takes them up.
    """
    week_start = _FIRST_DAY + rng.integers(0, 7, (len(vessels), 1)) + 7 * np.arange(_WEEKS)
    trips = vessels[np.repeat(np.arange(len(vessels)), _WEEKS)]
    year = trips["year"].to_numpy()
    start = dates_in_year(year + YEARS[0], week_start.ravel())
    month = start.dt.month().to_numpy()
    days_to_fill = np.round(_HOLD_KG / (cpue_std_kg_h[stock, year] * _USUAL_DAY_H)).clip(2).astype(int)
    trips = trips.with_columns(
        start=start,
        n_days=np.minimum(rng.integers(3, _MAX_FISHING_DAYS + 1, len(trips)), days_to_fill),
        turn=rng.exponential(size=len(trips))
        / (_SAILING_WEIGHTS[stock, month - 1] * trips["relative_activity"].to_numpy()),
        crosses=(rng.random(len(trips)) < _CROSSING_SHARE) & (stock + 1 < len(STOCKS)),
        is_july=month == 7,
    ).sort("year", "turn", maintain_order=True)
    # However small the scale, each stock is fished in summer.
    is_first = pl.col("is_july") & (pl.col("is_july").cum_sum().over("year") == 1)
    return trips.with_columns(turn=pl.when(is_first).then(0.0).otherwise("turn"), crosses=pl.col("crosses") & ~is_first)


def _fish_trips(rng: Generator, trips: pl.DataFrame, cpue_std_kg_h: Array) -> pl.DataFrame:
    """Draw the effort and catch of these trips, with one row for each day and place."""
    trip, day = expand_counts(trips["n_days"].to_numpy())
    is_short = rng.random(len(day)) < _SHORT_DAY_SHARE
    day_h = np.where(is_short, rng.uniform(*_SHORT_DAY_H, len(day)), rng.uniform(*_FULL_DAY_H, len(day)))
    n_places = 1 + ((rng.random(len(day)) < _TWO_PLACES_SHARE) & ~is_short)
    trip, day, day_h, n_places = (np.repeat(each, n_places) for each in (trip, day, day_h, n_places))

    rows = trips[trip].with_columns(trip=trip, day=day, n_places=n_places, home_stock="stock")
    rows = rows.with_columns(
        date=pl.col("start") + pl.duration(days="day"),
        landing_date=pl.col("start") + pl.duration(days="n_days"),
        stock=pl.col("stock") + (pl.col("crosses") & (2 * pl.col("day") >= pl.col("n_days"))).cast(pl.Int64),
    ).with_columns(month=pl.col("date").dt.month().cast(pl.Int64) - 1)
    cpue_kg_h = (
        cpue_std_kg_h[rows["stock"].to_numpy(), rows["year"].to_numpy()]
        * _MONTH_EFFECTS[rows["month"].to_numpy()]
        * rows["fishing_power"].to_numpy()
        * lognormal_noise(rng, _PATCH_LOG_SD, len(rows))
    )
    # A crew stops when it has all that it can handle, which changes the hours but not the rate.
    effort_h = np.minimum(day_h, _MAX_DAY_KG / cpue_kg_h) / n_places
    return rows.with_columns(cpue_kg_h=cpue_kg_h, effort_h=effort_h, catch_kg=cpue_kg_h * effort_h)


def monthly_sum(days: pl.DataFrame, column: str) -> Array:
    """Sum a column of the days by stock, year and month."""
    sums = np.zeros((*STOCK_YEAR_SHAPE, len(MONTHS)))
    np.add.at(sums, tuple(days[axis].to_numpy() for axis in ("stock", "year", "month")), days[column].to_numpy())
    return sums


def _with_random_effects(rng: Generator, trips: pl.DataFrame) -> pl.DataFrame:
    """Multiply each trip's fishing power by random effects of its vessel, its vessel and year, and the trip itself."""
    groups = {
        _VESSEL_LOG_SD: trips["vessel_id"].rank("dense"),
        _VESSEL_YEAR_LOG_SD: trips.select("vessel_id", "year").to_struct().rank("dense"),
        _TRIP_LOG_SD: pl.int_range(len(trips), eager=True),
    }
    effects = [lognormal_noise(rng, log_sd, len(trips) + 1)[group.to_numpy()] for log_sd, group in groups.items()]
    return trips.with_columns(pl.col("fishing_power") * np.prod(effects, axis=0))


def make_days(
    rng: Generator, fleet: pl.DataFrame, landing_t: Array, cpue_std_kg_h: Array, effects_rng: Generator | None = None
) -> pl.DataFrame:
    """The days fished, with one row for each day and place, in order of trip and date.

    `stock`, `year` and `month` are positions on their axes. With `effects_rng`, vessels and trips have random effects
    on the catch rate.
    """
    landing_kg, caught_kg = 1000 * landing_t, np.zeros(STOCK_YEAR_SHAPE)
    enough_days = 2 * needed_days(landing_t, cpue_std_kg_h) + 60
    parts = []
    # Trips cross only into the next stock, whose own fleet then takes what is left.
    for stock in range(len(STOCKS)):
        trips = _possible_trips(rng, fleet.filter(stock=stock), stock, cpue_std_kg_h)
        trips = trips.sort("year", "turn", maintain_order=True)
        trips = trips.filter(pl.col("n_days").cum_sum().over("year") <= pl.Series(enough_days[stock, trips["year"]]))
        rows = _fish_trips(rng, _with_random_effects(effects_rng, trips) if effects_rng else trips, cpue_std_kg_h)
        home_kg = pl.col("catch_kg") * (pl.col("stock") == stock)
        remaining_kg = (landing_kg - caught_kg)[stock].clip(1)[rows["year"]]
        rows = rows.with_columns(before_kg=home_kg.cum_sum().over("year") - home_kg)
        parts.append(rows.filter(pl.col("before_kg").first().over("trip") < pl.Series(remaining_kg)))
        caught_kg += monthly_sum(parts[-1], "catch_kg").sum(axis=-1)

    days = pl.concat(parts).sort("start", "vessel_id", "day", maintain_order=True)
    # The last trip overshoots. Trimming every day's hours meets the landing and leaves each catch rate as drawn.
    effort_factor = np.minimum(landing_kg / caught_kg, 1)[days["stock"].to_numpy(), days["year"].to_numpy()]
    effort_h = (days["effort_h"].to_numpy() * effort_factor).round(1).clip(0.1)
    return days.with_columns(
        trip=pl.struct("start", "vessel_id").rle_id().cast(pl.Int64),
        effort_h=effort_h,
        catch_kg=(days["cpue_kg_h"].to_numpy() * effort_h).round().clip(1).astype(int),
    ).select(
        pl.format("T{}", (pl.col("trip") + 1).cast(pl.String).str.zfill(6)).alias("trip_id"),
        *("trip", "vessel_id", "estimate_bias", "home_stock", "crosses", "landing_date"),
        *("stock", "year", "month", "date", "n_places", "effort_h", "catch_kg"),
    )
