"""Closed-loop simulation: each year a rule sets the catch from simulated indices, and the stock responds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator

from pandalus.python_models.frames import Floats
from pandalus.python_models.harvest_rules import HarvestRule
from pandalus.python_models.production.model import bmsy_over_k
from pandalus.python_models.production.observation import ObservationModel
from pandalus.python_models.production.projections import ModelPoints, OperatingModel
from pandalus.python_models.tac import TacRule


@dataclass(frozen=True)
class ManagementProcedure:
    """How a stock is observed, and how its indices become a harvest and a TAC."""

    observation: ObservationModel
    rule_of_year: Callable[[int], HarvestRule]
    """The rule that reads a year's indices, and sets the next year's harvest."""
    weights: Sequence[float] = (1,)
    """The weight of each index in the value that the rule reads. One more index, if there is one, is for its LRP."""
    multiplier: float = 1
    tac: TacRule | None = None
    """The rule for the TAC. If there is none, or it sets no TAC in a year, the TAC is the harvest."""

    def tacs_t(self, indices: Floats, previous_t: Floats, harvest_year: int) -> Floats:
        """Each replicate's TAC, from the indices of the year before and from the previous TAC, which may be NaN."""
        rule, n_weighted = self.rule_of_year(harvest_year - 1), len(self.weights)
        value = np.average(indices[:n_weighted], axis=0, weights=self.weights)
        harvests_t: Floats = self.multiplier * rule.harvest_t(value)
        if (tac := self.tac) is None:
            return harvests_t
        zones = rule.zone(value, *indices[n_weighted:]).tolist()
        last_tacs_t = [None if np.isnan(tac_t) else tac_t for tac_t in previous_t.tolist()]
        return np.array(
            [
                harvest_t
                if tac.reason_for_no_tac(last_tac_t, harvest_year)
                else tac.decide(harvest_t, last_tac_t, zone, harvest_year)[0]
                for harvest_t, last_tac_t, zone in zip(harvests_t.tolist(), last_tacs_t, zones, strict=True)
            ]
        )


@dataclass(frozen=True)
class LoopOutcome:
    """The result of a closed loop. The first axis of each array is the year, and the last is the replicate."""

    indices: Floats
    """The indices that set each year's TAC, which are those of the year before."""
    tacs_t: Floats
    catches_t: Floats
    b_bmsy: Floats
    """B/Bmsy at the start of each year, and of the year after the last."""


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
        tac_t = procedure.tacs_t(values, tac_t, operating_model.first_year + year_number)
        catch_t, next_depletion = operating_model.step(year_number, depletion, tac_t)
        years.append((values, tac_t, catch_t, next_depletion))
        errors = observation.next_errors(rng, errors)
        values, depletion = observation.values(depletion * operating_model.k_t, errors), next_depletion
    indices, tacs_t, catches_t, depletions = map(np.array, zip(*years, strict=True))
    b_bmsy = np.vstack([operating_model.first_depletion, depletions]) / bmsy_over_k(operating_model.shape)
    return LoopOutcome(indices, tacs_t, catches_t, b_bmsy)


def performance(outcome: LoopOutcome, points: ModelPoints, near_years: int) -> dict[str, Any]:
    """The performance measures of a closed loop.

    The risks leave out the start of the first year, which no rule can change.
    """
    is_under, catches_t = points.is_below_lrp(outcome.b_bmsy[1:]), outcome.catches_t
    total_t = catches_t[1:].sum()
    return {
        "below_limit_pct": 100 * is_under.mean(),
        "worst_year_pct": 100 * is_under.mean(axis=1).max(),
        "ever_below_limit_pct": 100 * is_under.any(axis=0).mean(),
        "healthy_pct": 100 * (~points.is_below_usr(outcome.b_bmsy[1:])).mean(),
        "near_catch_t": catches_t[:near_years].mean(),
        "long_catch_t": catches_t[near_years:].mean(),
        "catch_change_pct": 100 * np.abs(np.diff(catches_t, axis=0)).sum() / total_t if total_t else None,
        "closed_pct": 100 * (outcome.tacs_t == 0).mean(),
        "first_tac_t": np.median(outcome.tacs_t[0]),
        "years_to_rebuild": points.years_to_rebuild(outcome.b_bmsy),
    }
