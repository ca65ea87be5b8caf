"""What the indices say of a stock's depletion, for many sets of parameters at once, by an extended Kalman filter.

It gives the residuals, and guides the particle filter, whose weights correct its straight lines.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pandalus.python_models.frames import Floats
from pandalus.python_models.production.model import Model, grown

_LEAST_LEFT = 0.02
"""The share of the stock that the filter takes to be left, when a catch would be more than all of it."""
_LN_DEPLETION_BOUNDS = (-15, 3)
_STEEPEST_GUIDE = 1.5
_QUIET_SD = 0.01


@dataclass(frozen=True)
class Parameters:
    """Each has a value for every draw; those of the indices have a row for each index."""

    r: Floats
    k_t: Floats
    first_depletion: Floats
    process_sd: Floats
    q: Floats
    extra_sd: Floats


class Filtered(NamedTuple):
    """Rows are years, and columns draws. All is of ln depletion."""

    forecasts: Floats
    """Given the indices of the years before."""
    forecast_variances: Floats
    intercepts: Floats
    """With `slopes`, the line that gives next year's forecast from this year's value."""
    slopes: Floats


def process_variance(model: Model, given: Parameters, year: int) -> Floats:
    return np.where(year < (model.process_first_year or year), _QUIET_SD, given.process_sd) ** 2


def index_variance(model: Model, given: Parameters, number: int, place: int) -> Floats:
    index = model.indices[number]
    return np.asarray(np.broadcast_to(index.log_sd, index.values.shape)[place] ** 2 + given.extra_sd[number] ** 2)


def informed(
    model: Model, given: Parameters, place: int, mean: Floats, variance: Floats
) -> tuple[Floats, Floats, Floats]:
    """The mean and variance of ln depletion once a year's indices are seen, and their log likelihood."""
    log_likelihood = np.zeros_like(mean)
    for number, index in enumerate(model.indices):
        if np.isfinite(value := index.values[place]):
            own = index_variance(model, given, number, place)
            total, error = variance + own, np.log(value / (given.q[number] * given.k_t)) - mean
            log_likelihood -= (np.log(total) + error**2 / total) / 2
            mean, variance = mean + variance / total * error, variance * own / total
    return mean, variance, log_likelihood


def _line(model: Model, given: Parameters, place: int, pivot: Floats) -> tuple[Floats, Floats]:
    """Next year's ln depletion at this one, and its slope there."""
    depletion = np.exp(pivot)
    after = grown(depletion, given.r, model.shape)
    left = np.maximum(after - model.catches_t[place] / given.k_t, _LEAST_LEFT * depletion)
    # This is depletion x the derivative of `grown`, whatever the shape.
    rise = model.shape * after - (model.shape - 1 + given.r) * depletion
    return np.log(left), rise / left


def run_filter(model: Model, given: Parameters) -> Filtered:
    """Each year's equation is made straight at the filter's own mean."""
    filtered = Filtered(*np.empty((4, len(model.years), len(given.r))))
    mean, variance = np.log(given.first_depletion), np.zeros_like(given.r)
    for place, year in enumerate(model.years):
        variance = variance + process_variance(model, given, year)
        filtered.forecasts[place], filtered.forecast_variances[place] = mean, variance
        mean, variance, _ = informed(model, given, place, mean, variance)
        pivot = np.clip(mean, *_LN_DEPLETION_BOUNDS)
        at_pivot, slope = _line(model, given, place, pivot)
        filtered.intercepts[place], filtered.slopes[place] = at_pivot - slope * pivot, slope
        mean, variance = at_pivot + slope * (mean - pivot), slope**2 * variance
    return filtered


def later_information(model: Model, given: Parameters) -> tuple[Floats, Floats]:
    """By year and draw, the `a` and `b` by which the log likelihood of all later indices is about b x - a x² / 2,
    where x is that year's ln depletion."""
    filtered = run_filter(model, given)
    precisions, pulls = np.zeros((2, len(model.years), len(given.r)))
    for place in range(len(model.years) - 1, 0, -1):
        precision, pull = precisions[place], pulls[place]
        for number, index in enumerate(model.indices):
            if np.isfinite(value := index.values[place]):
                own = index_variance(model, given, number, place)
                precision, pull = precision + 1 / own, pull + np.log(value / (given.q[number] * given.k_t)) / own
        fading = 1 + precision * process_variance(model, given, model.years[place])
        intercept, slope = filtered.intercepts[place - 1], filtered.slopes[place - 1]
        # Near a crash, whether from the catch or from far above K, a straight line would mislead.
        slope = np.where((slope > 0) & (slope < _STEEPEST_GUIDE), slope, 0)
        precisions[place - 1] = slope**2 * precision / fading
        pulls[place - 1] = slope * (pull - precision * intercept) / fading
    return precisions, pulls
