"""Hauls of traps. A set is one vessel's traps of one type, which it hauls together all season."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.crab.catch_rates import TRAP_TYPES, month_effect
from pandalus.simulation.dimensions import Array
from pandalus.simulation.randomness import delta_lognormal_noise, lognormal_noise

_CATCH_LOG_SD = 0.4
_EMPTY_SHARE = 0.003
_SOAK_LOG_SD = 0.35
"""The standard deviation between sets of ln(mean soak days beyond the first)."""
_LAY_UP_SHARE, _LAY_UP_DAYS = 0.008, (7, 21)
"""The share of hauls that a storm or a breakdown delays, and the range of that delay."""
_MAX_DELAY_DAYS = 10
_SET_SHARES = (0.55, 1)
"""The range of a set's size, as a share of the most traps allowed."""
_HAULED_SHARE = 0.95


def _fish_set(rng: Generator, quota: Mapping[str, Any]) -> dict[str, Array]:
    """Draw the hauls of one set of traps through a season."""
    trap, season_days = TRAP_TYPES[quota["gear"]], quota["season_days"]
    soak_days = 1 + rng.poisson((quota["mean_soak_days"] - 1) * lognormal_noise(rng, _SOAK_LOG_SD, 1), season_days)
    soak_days += (rng.random(season_days) < _LAY_UP_SHARE) * rng.integers(*_LAY_UP_DAYS, season_days)
    day = rng.integers(_MAX_DELAY_DAYS) + soak_days.cumsum()
    n_hauls = max(1, int((day <= season_days).sum()))
    date, soak_days = np.datetime64(quota["opening"]) + day[:n_hauls], soak_days[:n_hauls]
    one_day_kg_trap = quota["abundance_kg_trap"] * month_effect(date) * trap.power
    noise = delta_lognormal_noise(rng, 1 - _EMPTY_SHARE, _CATCH_LOG_SD, n_hauls)
    return {
        "date": date,
        "soak_days": soak_days,
        "traps": rng.binomial(round(trap.max_traps * rng.uniform(*_SET_SHARES)), _HAULED_SHARE, n_hauls),
        "one_day_kg_trap": one_day_kg_trap,
        "cpue_kg_trap": one_day_kg_trap * trap.soak_effect(soak_days) * noise,
    }


def _fish_quota(rng: Generator, quota: Mapping[str, Any]) -> Iterator[dict[str, Array]]:
    """Fish as many sets as the landing takes."""
    remaining_kg = 1000 * quota["landing_t"]
    while remaining_kg > 0:
        hauls = _fish_set(rng, quota)
        caught_kg = (hauls["traps"] * hauls["cpue_kg_trap"]).cumsum()
        last = int(np.searchsorted(caught_kg, remaining_kg))
        if last < len(caught_kg):
            # Stopping early and hauling fewer traps leaves each soak time and catch rate as drawn.
            spare_traps = int((caught_kg[last] - remaining_kg) / hauls["cpue_kg_trap"][last])
            hauls["traps"][last] = max(1, hauls["traps"][last] - spare_traps)
            hauls = {name: values[: last + 1] for name, values in hauls.items()}
        remaining_kg -= caught_kg[-1]
        yield hauls


def make_hauls(rng: Generator, quotas: pl.DataFrame) -> pl.DataFrame:
    """The hauls, one a row, in order of set and date.

    A row of `quotas` is a stock, year and gear, with its landing, abundance and season.
    """
    sets = [(row, hauls) for row, quota in enumerate(quotas.iter_rows(named=True)) for hauls in _fish_quota(rng, quota)]
    rows, parts = zip(*sets, strict=True)
    in_set = np.repeat(np.arange(len(sets)), [len(part["date"]) for part in parts])
    return (
        quotas.select("stock", "year", "gear")[np.array(rows)[in_set]]
        .with_columns(pl.Series(name, np.concatenate([part[name] for part in parts])) for name in parts[0])
        .with_columns(set=in_set, catch_kg=(pl.col("traps") * pl.col("cpue_kg_trap")).round().cast(pl.Int64))
    )
