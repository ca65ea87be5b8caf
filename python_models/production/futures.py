"""Stocks that are drawn from a fit, and carried on from its last year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator

from pandalus.python_models.frames import Floats
from pandalus.python_models.production.model import bmsy_over_k, grown
from pandalus.python_models.production.sampling import Posterior

_COLLAPSED = 0.001
"""The depletion that is left where the equation gives less, as it does far above K. JABBA has the same floor."""


@dataclass(frozen=True)
class Zones:
    limit_b_bmsy: float = 0.4
    upper_b_bmsy: float = 0.8
    rebuilt_pct: float = 75

    def zone(self, b_bmsy: float) -> str:
        return "critical" if b_bmsy < self.limit_b_bmsy else "cautious" if b_bmsy < self.upper_b_bmsy else "healthy"

    def risks(self, b_bmsy: Floats) -> dict[str, float]:
        return {
            "below_limit_pct": 100 * float(np.mean(b_bmsy < self.limit_b_bmsy)),
            "below_upper_pct": 100 * float(np.mean(b_bmsy < self.upper_b_bmsy)),
        }

    def years_to_rebuild(self, b_bmsy: Floats) -> int | None:
        """The first row from which the stock is over the limit as surely as `rebuilt_pct`, and stays so."""
        doubtful = np.flatnonzero(100 * (b_bmsy >= self.limit_b_bmsy).mean(axis=1) < self.rebuilt_pct)
        years = int(doubtful.max(initial=-1)) + 1
        return years if years < len(b_bmsy) else None


@dataclass(frozen=True)
class Futures:
    """Each array has a value for every replicate. Every catch and rule meets the same good and bad years."""

    first_year: int
    r: Floats
    k_t: Floats
    shape: float
    last_depletion: Floats
    """At the start of the year before."""
    first_depletion: Floats
    process_errors: Floats
    """By year, as factors."""
    max_harvest_rate: float

    def step(self, place: int, depletion: Floats, wanted_t: Floats | float) -> tuple[Floats, Floats]:
        """The catch that can be taken in a year, and the next depletion."""
        after = np.maximum(grown(depletion, self.r, self.shape), np.minimum(depletion, _COLLAPSED))
        catch_t = np.minimum(wanted_t, self.max_harvest_rate * self.k_t * np.minimum(depletion, after))
        return catch_t, (after - catch_t / self.k_t) * self.process_errors[place]

    def under(self, catches_t: Sequence[float]) -> tuple[Floats, Floats]:
        """The depletion at the start of each of these years and of the next, and the catches that were taken."""
        depletions, taken_t = [self.first_depletion], []
        for place, wanted_t in enumerate(catches_t):
            catch_t, depletion = self.step(place, depletions[-1], wanted_t)
            taken_t.append(catch_t)
            depletions.append(depletion)
        return np.array(depletions), np.array(taken_t)


def futures_of(
    rng: Generator, fit: Posterior, n_years: int, *, recent_years: int = 0, max_harvest_rate: float = 0.9
) -> Futures:
    """One for each draw. With `recent_years`, each keeps the mean process error of that many last years."""
    given = fit.parameters
    shift = fit.deviations[-recent_years:].mean(axis=0) if recent_years else 0
    process_errors = np.exp(shift + given.process_sd * rng.standard_normal((len(given.r), n_years + 1)).T)
    return Futures(
        fit.model.years.stop,
        given.r,
        given.k_t,
        fit.model.shape,
        fit.depletion[-1],
        fit.left[-1] * process_errors[0],
        process_errors[1:],
        max_harvest_rate,
    )


def project(futures: Futures, catch_t: float, zones: Zones, confidence_pct: float = 95) -> Iterator[dict[str, Any]]:
    """A row for the start of each year, under this catch in all of them."""
    depletions, taken_t = futures.under([catch_t] * len(futures.process_errors))
    b_bmsy = depletions / bmsy_over_k(futures.shape)
    shortfall_pct = [0, *(100 * np.logical_or.accumulate(taken_t < catch_t).mean(axis=1))]
    ends = np.percentile(b_bmsy, [50, 50 - confidence_pct / 2, 50 + confidence_pct / 2], axis=1).T
    years_to_rebuild = zones.years_to_rebuild(b_bmsy)
    for place, own in enumerate(b_bmsy):
        yield {
            "catch_t": catch_t,
            "year": futures.first_year + place,
            **dict(zip(("b_bmsy", "b_bmsy_low", "b_bmsy_high"), ends[place], strict=True)),
            **zones.risks(own),
            "shortfall_pct": shortfall_pct[place],
            "years_to_rebuild": years_to_rebuild,
        }
