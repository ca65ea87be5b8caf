"""Tries a harvest rule on stocks that answer to it: each year it sees indices with their errors, and sets the catch."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.python_models.exploitation_rule import exploitation_rate
from pandalus.python_models.frames import Floats
from pandalus.python_models.harvest import advise
from pandalus.python_models.production.futures import Futures, Zones
from pandalus.python_models.production.model import bmsy_over_k
from pandalus.python_models.production.observation import ObservationModel
from pandalus.python_models.tac import TacRule

Harvest = Callable[[Floats, int], tuple[Floats, Sequence[str]]]
"""From a year's indices, by index and replicate, to each replicate's harvest for the next year, and its zone."""


@dataclass(frozen=True)
class Rule:
    observation: ObservationModel
    harvest: Harvest
    tac: TacRule | None = None
    """Without one, and where it gives no TAC, the TAC is the harvest."""


def by_indicator(stock: str, weights: Floats, points: pl.DataFrame, lines: pl.DataFrame) -> Harvest:
    """The adopted points and lines, on the weighted mean of standardized indices."""

    def harvest(values: Floats, year: int) -> tuple[Floats, Sequence[str]]:
        indicator = np.average(values, axis=0, weights=weights)
        given = pl.DataFrame({"stock": stock, "year": year, "main_indicator": indicator}).cast({"year": pl.Int64})
        advice = advise(given, points, lines).sort("main_indicator")[indicator.argsort().argsort()]
        return advice["projected_harvest_t"].to_numpy(), advice["zone"].to_list()

    return harvest


def by_rates(points_t: Sequence[float], rates: Sequence[float], upper_t: float, q: float = 1) -> Harvest:
    """A rule of exploitation rates, on the biomass that one index gives when divided by `q`."""

    def harvest(values: Floats, year: int) -> tuple[Floats, Sequence[str]]:
        biomass_t = values[0] / q
        harvests_t = biomass_t * [exploitation_rate(each_t, points_t, rates) for each_t in biomass_t]
        return harvests_t, np.where(biomass_t >= upper_t, "healthy", "cautious").tolist()

    return harvest


def constant(catch_t: float) -> Harvest:
    return lambda values, year: (np.full(values.shape[1], catch_t), [""] * values.shape[1])


@dataclass(frozen=True)
class Outcome:
    """By year of the loop, then replicate."""

    indices: Floats
    """Those of the year before, which set the TAC."""
    tacs_t: Floats
    catches_t: Floats
    b_bmsy: Floats
    """At the start of each year, and of the next after the last."""


def _tacs_t(rule: Rule, values: Floats, previous_t: Floats, year: int) -> Floats:
    harvests_t, zones = rule.harvest(values, year - 1)
    if (tac := rule.tac) is None:
        return harvests_t
    befores_t = [None if np.isnan(each_t) else each_t for each_t in previous_t.tolist()]
    return np.array(
        [
            harvest_t
            if before_t is None or tac.reason_for_no_tac(before_t, year)
            else tac.decide(harvest_t, before_t, zone, year)[0]
            for harvest_t, before_t, zone in zip(harvests_t.tolist(), befores_t, zones, strict=True)
        ]
    )


def run_loop(rng: Generator, futures: Futures, rule: Rule, previous_tac_t: float | None) -> Outcome:
    """The first TAC follows the indices that were really seen last."""
    observation = rule.observation
    real, errors = observation.last_values[:, None], observation.last_errors
    errors = np.where(np.isfinite(real), errors, errors + observation.next_errors(rng, np.zeros_like(errors)))
    values = np.where(np.isfinite(real), real, observation.values(futures.last_depletion * futures.k_t, errors))
    depletion, tac_t, years = futures.first_depletion, np.full(len(futures.r), previous_tac_t, float), []
    for place in range(len(futures.process_errors)):
        tac_t = _tacs_t(rule, values, tac_t, futures.first_year + place)
        catch_t, after = futures.step(place, depletion, tac_t)
        years.append((values, tac_t, catch_t, after))
        errors = observation.next_errors(rng, errors)
        values, depletion = observation.values(depletion * futures.k_t, errors), after
    indices, tacs_t, catches_t, depletions = map(np.array, zip(*years, strict=True))
    b_bmsy = np.vstack([futures.first_depletion, depletions]) / bmsy_over_k(futures.shape)
    return Outcome(indices, tacs_t, catches_t, b_bmsy)


def performance(outcome: Outcome, zones: Zones, near_years: int) -> dict[str, Any]:
    """Risks leave out the first year's start, which no rule can change."""
    is_under, catches_t = outcome.b_bmsy[1:] < zones.limit_b_bmsy, outcome.catches_t
    total_t = catches_t[1:].sum()
    return {
        "below_limit_pct": 100 * is_under.mean(),
        "worst_year_pct": 100 * is_under.mean(axis=1).max(),
        "ever_below_limit_pct": 100 * is_under.any(axis=0).mean(),
        "healthy_pct": 100 * (outcome.b_bmsy[1:] >= zones.upper_b_bmsy).mean(),
        "near_catch_t": catches_t[:near_years].mean(),
        "long_catch_t": catches_t[near_years:].mean(),
        "catch_change_pct": 100 * np.abs(np.diff(catches_t, axis=0)).sum() / total_t if total_t else None,
        "closed_pct": 100 * (outcome.tacs_t == 0).mean(),
        "years_to_rebuild": zones.years_to_rebuild(outcome.b_bmsy),
    }
