"""Projections of a stock from the last year of its fit, with one replicate for each posterior draw."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator

from pandalus.python_models.frames import Floats
from pandalus.python_models.harvest_rules import ReferencePoints
from pandalus.python_models.production.model import after_growth, bmsy_over_k
from pandalus.python_models.production.sampling import Posterior

_MIN_DEPLETION = 0.001
"""The floor on depletion where the equation gives less, as it does far above K. JABBA has the same floor."""


@dataclass(frozen=True)
class ModelPoints(ReferencePoints):
    """The model's reference points as shares of Bmsy, and the probability that counts as rebuilt."""

    lrp: float = 0.4
    usr: float = 0.8
    rebuilt_pct: float = 75

    def years_to_rebuild(self, b_bmsy: Floats) -> int | None:
        """The years until the probability of being over the limit reaches `rebuilt_pct` and stays there.

        `b_bmsy` has a row for each year. The result is None if that does not happen within those years.
        """
        not_rebuilt = np.flatnonzero(100 * (~self.is_below_lrp(b_bmsy)).mean(axis=1) < self.rebuilt_pct)
        years = int(not_rebuilt.max(initial=-1)) + 1
        return years if years < len(b_bmsy) else None


@dataclass(frozen=True)
class OperatingModel:
    """The simulated stocks on which catches and rules are tried. Each array has a value for every replicate.

    The process errors are drawn in advance, so that every catch and rule meets the same good and bad years.
    """

    first_year: int
    r: Floats
    k_t: Floats
    shape: float
    last_depletion: Floats
    """The depletion at the start of the year before `first_year`."""
    first_depletion: Floats
    process_errors: Floats
    """The factor by which process error multiplies the biomass, with a row for each year."""
    max_harvest_rate: float

    def step(self, year_number: int, depletion: Floats, wanted_t: Floats | float) -> tuple[Floats, Floats]:
        """Advance one year. Returns the catch that could be taken, and the next depletion."""
        after = np.maximum(after_growth(depletion, self.r, self.shape), np.minimum(depletion, _MIN_DEPLETION))
        catch_t = np.minimum(wanted_t, self.max_harvest_rate * self.k_t * np.minimum(depletion, after))
        return catch_t, (after - catch_t / self.k_t) * self.process_errors[year_number]

    def simulate(self, catches_t: Sequence[float]) -> tuple[Floats, Floats]:
        """Project these yearly catches. Returns the depletions, from the first to after the last, and the catches."""
        depletions, taken_t = [self.first_depletion], []
        for year_number, wanted_t in enumerate(catches_t):
            catch_t, depletion = self.step(year_number, depletions[-1], wanted_t)
            taken_t.append(catch_t)
            depletions.append(depletion)
        return np.array(depletions), np.array(taken_t)


def draw_operating_model(
    rng: Generator, fit: Posterior, n_years: int, *, recent_years: int = 0, max_harvest_rate: float = 0.9
) -> OperatingModel:
    """Draw an operating model from a fit, with a replicate for each posterior draw.

    With `recent_years`, it assumes that the mean process error of that many last years continues.
    """
    parameters = fit.parameters
    shift = fit.deviations[-recent_years:].mean(axis=0) if recent_years else 0
    process_errors = np.exp(shift + parameters.process_sd * rng.standard_normal((len(parameters.r), n_years + 1)).T)
    return OperatingModel(
        first_year=fit.model.years.stop,
        r=parameters.r,
        k_t=parameters.k_t,
        shape=fit.model.shape,
        last_depletion=fit.depletion[-1],
        first_depletion=fit.expected_depletion[-1] * process_errors[0],
        process_errors=process_errors[1:],
        max_harvest_rate=max_harvest_rate,
    )


def project_catch(
    operating_model: OperatingModel,
    catch_t: float,
    points: ModelPoints,
    confidence_pct: float = 95,
    fixed_catches_t: Mapping[int, float] | None = None,
) -> Iterator[dict[str, Any]]:
    """Project a catch, and give a row for the start of each year. `fixed_catches_t` replaces it in some years."""
    years = range(operating_model.first_year, operating_model.first_year + len(operating_model.process_errors))
    wanted_t = [(fixed_catches_t or {}).get(year, catch_t) for year in years]
    depletions, taken_t = operating_model.simulate(wanted_t)
    b_bmsy = depletions / bmsy_over_k(operating_model.shape)
    shortfall_pct = [0, *(100 * np.logical_or.accumulate(taken_t < np.array(wanted_t)[:, None]).mean(axis=1))]
    levels_pct = [50, 50 - confidence_pct / 2, 50 + confidence_pct / 2]
    quantiles = np.percentile([b_bmsy, depletions * operating_model.k_t], levels_pct, axis=2).T
    years_to_rebuild = points.years_to_rebuild(b_bmsy)
    for year_number, (draws, year_catch_t) in enumerate(zip(b_bmsy, [*wanted_t, None], strict=True)):
        of_b_bmsy, of_biomass_t = quantiles[year_number]
        yield {
            "catch_t": catch_t,
            "year": years.start + year_number,
            "year_catch_t": year_catch_t,
            **dict(zip(("b_bmsy", "b_bmsy_low", "b_bmsy_high"), of_b_bmsy, strict=True)),
            **dict(zip(("biomass_t", "biomass_low_t", "biomass_high_t"), of_biomass_t, strict=True)),
            **points.risks_pct(draws),
            "shortfall_pct": shortfall_pct[year_number],
            "years_to_rebuild": years_to_rebuild,
        }
