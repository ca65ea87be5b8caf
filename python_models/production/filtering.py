"""The path of a stock's depletion, for many sets of parameters at once.

An extended Kalman filter on ln depletion gives a likelihood that is close, and proposes paths. `draw_paths` also gives
the weights that make those paths exact.
"""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from pandalus.python_models.frames import Floats
from pandalus.python_models.production.model import Model, grown

_LEAST_LEFT = 0.02
"""The share of the stock that the filter takes to be left, when a catch would be more than all of it."""
_LN_DEPLETION_BOUNDS = (-15, 3)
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


@dataclass(frozen=True)
class Filtered:
    """Rows are years, and columns draws. All is of ln depletion."""

    log_likelihood: Floats
    means: Floats
    """Given the indices up to that year."""
    variances: Floats
    forecasts: Floats
    """Given those before it."""
    forecast_variances: Floats
    slopes: Floats
    """Of the next year's forecast on this year's value."""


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
    means, variances, forecasts, forecast_variances, slopes = np.empty((5, len(model.years), len(given.r)))
    mean, variance, log_likelihood = np.log(given.first_depletion), np.zeros_like(given.r), np.zeros_like(given.r)
    for place, year in enumerate(model.years):
        variance = variance + process_variance(model, given, year)
        forecasts[place], forecast_variances[place] = mean, variance
        mean, variance, gain = informed(model, given, place, mean, variance)
        log_likelihood += gain
        means[place], variances[place] = mean, variance
        pivot = np.clip(mean, *_LN_DEPLETION_BOUNDS)
        at_pivot, slopes[place] = _line(model, given, place, pivot)
        mean, variance = at_pivot + slopes[place] * (mean - pivot), slopes[place] ** 2 * variance
    return Filtered(log_likelihood, means, variances, forecasts, forecast_variances, slopes)


def _backwards(filtered: Filtered, normals: Floats) -> Floats:
    """A path for each draw, from the last year back."""
    path = filtered.means.copy()
    path[-1] += np.sqrt(filtered.variances[-1]) * normals[-1]
    for place in reversed(range(len(path) - 1)):
        variance, slope = filtered.variances[place], filtered.slopes[place]
        gain = variance * slope / filtered.forecast_variances[place + 1]
        sd = np.sqrt(variance * np.maximum(1 - gain * slope, 0))
        path[place] += gain * (path[place + 1] - filtered.forecasts[place + 1]) + sd * normals[place]
    return path


def draw_paths(rng: Generator, model: Model, given: Parameters) -> tuple[Floats, Floats]:
    """A path of ln depletion for each draw, and the logarithm of its weight, whose mean is the exact likelihood."""
    filtered = run_filter(model, given)
    path = _backwards(filtered, rng.standard_normal(filtered.means.shape))
    log_weight = filtered.log_likelihood.copy()
    for place, year in enumerate(model.years):
        left = grown(np.exp(path[place]), given.r, model.shape) - model.catches_t[place] / given.k_t
        # No stock gave more than it had.
        log_weight[~(left > 0)] = -np.inf
        if year != model.years[-1]:
            straight = filtered.forecasts[place + 1] + filtered.slopes[place] * (path[place] - filtered.means[place])
            exact = np.log(np.where(left > 0, left, 1))
            gap = (path[place + 1] - straight) ** 2 - (path[place + 1] - exact) ** 2
            log_weight += gap / (2 * process_variance(model, given, year + 1))
    return path, log_weight
