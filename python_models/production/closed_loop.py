"""Closed-loop simulation: each year a rule sets the catch from simulated indices, and the stock responds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.python_models.exploitation_rule import exploitation_rate
from pandalus.python_models.frames import Floats
from pandalus.python_models.harvest import apply_harvest_rule
from pandalus.python_models.production.model import bmsy_over_k
from pandalus.python_models.production.observation import ObservationModel
from pandalus.python_models.production.projections import OperatingModel, Zones
from pandalus.python_models.tac import TacRule

HarvestRule = Callable[[Floats, int], tuple[Floats, Sequence[str]]]
"""A function from a year's indices, by index and replicate, to each replicate's next harvest and its zone."""


@dataclass(frozen=True)
class ManagementProcedure:
    """How a stock is observed, and how its indices become a harvest and a TAC."""

    observation: ObservationModel
    harvest: HarvestRule
    tac: TacRule | None = None
    """The rule for the TAC. If there is none, or it sets no TAC in a year, the TAC is the harvest."""


def indicator_rule(stock: str, weights: Floats, points: pl.DataFrame, lines: pl.DataFrame) -> HarvestRule:
    """The rule that applies the adopted points and lines to the weighted mean of standardized indices."""

    def harvest(values: Floats, year: int) -> tuple[Floats, Sequence[str]]:
        indicator = np.average(values, axis=0, weights=weights)
        replicates = pl.DataFrame({"stock": stock, "year": year, "main_indicator": indicator}).cast({"year": pl.Int64})
        advice = apply_harvest_rule(replicates, points, lines).sort("main_indicator")[indicator.argsort().argsort()]
        return advice["projected_harvest_t"].to_numpy(), advice["zone"].to_list()

    return harvest


def rate_rule(points_t: Sequence[float], rates: Sequence[float], upper_t: float, q: float = 1) -> HarvestRule:
    """The rule that applies exploitation rates to a biomass, which is one index divided by `q`."""

    def harvest(values: Floats, year: int) -> tuple[Floats, Sequence[str]]:
        biomass_t = values[0] / q
        harvests_t = biomass_t * [exploitation_rate(replicate_t, points_t, rates) for replicate_t in biomass_t]
        return harvests_t, np.where(biomass_t >= upper_t, "healthy", "cautious").tolist()

    return harvest


def constant_catch_rule(catch_t: float) -> HarvestRule:
    return lambda values, year: (np.full(values.shape[1], catch_t), [""] * values.shape[1])


@dataclass(frozen=True)
class LoopOutcome:
    """The result of a closed loop. The first axis of each array is the year, and the last is the replicate."""

    indices: Floats
    """The indices that set each year's TAC, which are those of the year before."""
    tacs_t: Floats
    catches_t: Floats
    b_bmsy: Floats
    """B/Bmsy at the start of each year, and of the year after the last."""


def _tacs_t(procedure: ManagementProcedure, values: Floats, previous_t: Floats, year: int) -> Floats:
    harvests_t, zones = procedure.harvest(values, year - 1)
    if (tac := procedure.tac) is None:
        return harvests_t
    last_tacs_t = [None if np.isnan(tac_t) else tac_t for tac_t in previous_t.tolist()]
    return np.array(
        [
            harvest_t
            if last_tac_t is None or tac.reason_for_no_tac(last_tac_t, year)
            else tac.decide(harvest_t, last_tac_t, zone, year)[0]
            for harvest_t, last_tac_t, zone in zip(harvests_t.tolist(), last_tacs_t, zones, strict=True)
        ]
    )


def run_loop(
    rng: Generator, operating_model: OperatingModel, procedure: ManagementProcedure, previous_tac_t: float | None
) -> LoopOutcome:
    """Simulate a management procedure. The first TAC is set from the indices that were really observed last."""
    observation = procedure.observation
    observed, errors = observation.last_values[:, None], observation.last_errors
    errors = np.where(np.isfinite(observed), errors, errors + observation.next_errors(rng, np.zeros_like(errors)))
    values = np.where(
        np.isfinite(observed),
        observed,
        observation.values(operating_model.last_depletion * operating_model.k_t, errors),
    )
    depletion, tac_t, years = (
        operating_model.first_depletion,
        np.full(len(operating_model.r), previous_tac_t, float),
        [],
    )
    for year_number in range(len(operating_model.process_errors)):
        tac_t = _tacs_t(procedure, values, tac_t, operating_model.first_year + year_number)
        catch_t, next_depletion = operating_model.step(year_number, depletion, tac_t)
        years.append((values, tac_t, catch_t, next_depletion))
        errors = observation.next_errors(rng, errors)
        values, depletion = observation.values(depletion * operating_model.k_t, errors), next_depletion
    indices, tacs_t, catches_t, depletions = map(np.array, zip(*years, strict=True))
    b_bmsy = np.vstack([operating_model.first_depletion, depletions]) / bmsy_over_k(operating_model.shape)
    return LoopOutcome(indices, tacs_t, catches_t, b_bmsy)


def performance(outcome: LoopOutcome, zones: Zones, near_years: int) -> dict[str, Any]:
    """The performance measures of a closed loop.

    The risks leave out the start of the first year, which no rule can change.
    """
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
