"""The true bycatch of every tow of the fleet, and the fish that observers measured."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import (
    FIRST_OBSERVER_YEAR,
    STOCK_YEAR_SHAPE,
    STOCKS,
    YEARS,
    Array,
    expand_counts,
    long_table,
)
from pandalus.simulation.fishes import FISHES
from pandalus.simulation.randomness import delta_lognormal_noise, lognormal_noise

_STOCK_FACTORS = np.array([1.3, 1.15, 0.85, 0.9])
_STOCK_YEAR_LOG_SD, _UNIT_LOG_SD, _UNIT_YEAR_LOG_SD = 0.3, 0.4, 0.2
_TRIP_LOG_SD, _TOW_LOG_SD = 0.5, 0.8
_YEAR_WEIGHT_LOG_SD, _TOW_WEIGHT_LOG_SD, _FISH_WEIGHT_LOG_SD = 0.2, 0.2, 0.6
_G_PER_CM3 = 0.009
"""The condition factor: a fish's weight over the cube of its length."""
_MEASURED_SHARE, _MAX_MEASURED = 0.2, 50


@dataclass(frozen=True)
class SimulatedBycatch:
    totals: pl.DataFrame
    """The whole fleet's bycatch, by stock, year and species."""
    catches: pl.DataFrame
    """The catches of observed tows. `tow` is a row of the fleet's tows."""
    lengths: pl.DataFrame
    """The counts of measured fish, by tow, length and species."""


def _expected_kg_h(rng: Generator, days: pl.DataFrame, by_year_kg_h: Array) -> Array:
    """The expected bycatch rate of each day and place."""
    stock, year, unit, trip = (days[name].to_numpy() for name in ("stock", "year", "unit", "trip"))
    by_stock = by_year_kg_h * _STOCK_FACTORS[:, None] * lognormal_noise(rng, _STOCK_YEAR_LOG_SD, STOCK_YEAR_SHAPE)
    by_unit = lognormal_noise(rng, _UNIT_LOG_SD, (unit.max() + 1, 1))
    by_unit = by_unit * lognormal_noise(rng, _UNIT_YEAR_LOG_SD, (len(by_unit), len(YEARS)))
    by_trip = lognormal_noise(rng, _TRIP_LOG_SD, trip.max() + 1)
    return np.asarray(by_stock[stock, year] * by_unit[unit, year] * by_trip[trip])


def _measure_fish(rng: Generator, n_measured: Array, mean_kg: Array) -> tuple[Array, pl.DataFrame]:
    """Draw `n_measured` fish from each tow. Return each tow's sample weight in kg, and the counts at length."""
    tow, _ = expand_counts(n_measured)
    weight_kg = mean_kg[tow] * lognormal_noise(rng, _FISH_WEIGHT_LOG_SD, len(tow))
    fish = pl.DataFrame({"tow": tow, "length_cm": np.cbrt(1000 * weight_kg / _G_PER_CM3).round().astype(int)})
    return np.bincount(tow, weight_kg, len(n_measured)), fish.group_by(fish.columns).len("count").sort(fish.columns)


def make_bycatch(
    rng: Generator, days: pl.DataFrame, tows: pl.DataFrame, is_observed: Array, abundance: dict[str, Array]
) -> SimulatedBycatch:
    """Draw the catch of each species of fish in each tow. `abundance` is relative, by species and year."""
    days = days.select("stock", "year", "trip", unit=pl.col("nafo_unit").rank("dense"))
    day, duration_h = tows["day"].to_numpy(), tows["duration_h"].to_numpy()
    year = days["year"].to_numpy()[day]
    stock_year = np.ravel_multi_index((days["stock"].to_numpy()[day], year), STOCK_YEAR_SHAPE)
    totals, catches, lengths = [], [], []
    for fish in FISHES:
        catch_kg = _expected_kg_h(rng, days, fish.rate_kg_h * abundance[fish.species])[day] * duration_h
        catch_kg *= delta_lognormal_noise(rng, fish.occurrence, _TOW_LOG_SD, len(tows))
        n_caught, sample_kg = np.full(len(tows), np.nan), np.zeros(len(tows))
        species = pl.lit(fish.species).alias("species")
        if fish.weight_g:
            mean_kg = fish.weight_g / 1000 * lognormal_noise(rng, _YEAR_WEIGHT_LOG_SD, len(YEARS))[year]
            mean_kg *= lognormal_noise(rng, _TOW_WEIGHT_LOG_SD, len(tows))
            n_caught = np.ceil(catch_kg / mean_kg)
            is_measured = is_observed & (rng.random(len(tows)) < _MEASURED_SHARE)
            n_measured = n_caught.clip(max=_MAX_MEASURED).astype(int) * is_measured
            sample_kg, at_length = _measure_fish(rng, n_measured, mean_kg)
            # The sample is part of the catch, so it never outweighs it.
            catch_kg = sample_kg + (n_caught - n_measured) * mean_kg
            lengths.append(at_length.with_columns(species))
        catch_kg = catch_kg.round(3)
        observed_tows = np.flatnonzero(is_observed & (catch_kg > 0))
        catches.append(
            pl.select(
                species,
                tow=observed_tows,
                catch_kg=catch_kg[observed_tows],
                sample_kg=sample_kg[observed_tows].round(3),
            ).with_columns(pl.col("sample_kg").replace(0, None))
        )
        sums = {"bycatch_kg": catch_kg, "bycatch_thousand": n_caught / 1000}
        sums = {name: np.bincount(stock_year, values, np.prod(STOCK_YEAR_SHAPE)) for name, values in sums.items()}
        totals.append(long_table({"stock": STOCKS, "year": YEARS, "species": [fish.species]}, **sums))
    observed_years = pl.concat(totals).filter(pl.col("year") >= FIRST_OBSERVER_YEAR)
    return SimulatedBycatch(observed_years, pl.concat(catches), pl.concat(lengths))
