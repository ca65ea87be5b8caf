"""An extended Kalman filter of a stock's ln depletion, run for many draws of the parameters at once.

It gives the residuals, and guides the particle filter, whose weights correct for its linearization.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pandalus.python_models.frames import Floats
from pandalus.python_models.production.model import ProductionModel, after_growth

_MIN_SURVIVING_SHARE = 0.02
"""The share of the stock that the filter takes to be left, when a catch would be more than all of it."""
_LN_DEPLETION_BOUNDS = (-15, 3)
_MAX_GUIDE_SLOPE = 1.5
_EARLY_PROCESS_SD = 0.01
"""The process error before a model's `process_first_year`."""


@dataclass(frozen=True)
class Parameters:
    """Draws of the model's parameters. `q` and `extra_sd` have a row for each index and a column for each draw."""

    r: Floats
    k_t: Floats
    first_depletion: Floats
    process_sd: Floats
    q: Floats
    extra_sd: Floats


class FilterResult(NamedTuple):
    """The filter's forecasts of ln depletion and its linearization. Rows are years, and columns are draws."""

    forecasts: Floats
    """The mean for each year, given the indices of the years before it."""
    forecast_variances: Floats
    intercepts: Floats
    """With `slopes`, the line that gives next year's forecast from this year's ln depletion."""
    slopes: Floats


def process_variance(model: ProductionModel, parameters: Parameters, year: int) -> Floats:
    return np.where(year < (model.process_first_year or year), _EARLY_PROCESS_SD, parameters.process_sd) ** 2


def index_variance(model: ProductionModel, parameters: Parameters, index_number: int, year_number: int) -> Floats:
    """The observation variance of the logarithm of one index in one year."""
    index = model.indices[index_number]
    return np.asarray(
        np.broadcast_to(index.log_sd, index.values.shape)[year_number] ** 2 + parameters.extra_sd[index_number] ** 2
    )


def update_state(
    model: ProductionModel, parameters: Parameters, year_number: int, mean: Floats, variance: Floats
) -> tuple[Floats, Floats, Floats]:
    """Update the mean and variance of ln depletion with a year's indices, and give their log likelihood too."""
    log_likelihood = np.zeros_like(mean)
    for index_number, index in enumerate(model.indices):
        if np.isfinite(value := index.values[year_number]):
            observation_variance = index_variance(model, parameters, index_number, year_number)
            total, error = (
                variance + observation_variance,
                np.log(value / (parameters.q[index_number] * parameters.k_t)) - mean,
            )
            log_likelihood -= (np.log(total) + error**2 / total) / 2
            mean, variance = mean + variance / total * error, variance * observation_variance / total
    return mean, variance, log_likelihood


def _linearize(
    model: ProductionModel, parameters: Parameters, year_number: int, pivot: Floats
) -> tuple[Floats, Floats]:
    """Next year's ln depletion when this year's is `pivot`, and its derivative there."""
    depletion = np.exp(pivot)
    after = after_growth(depletion, parameters.r, model.shape)
    surviving = np.maximum(after - model.catches_t[year_number] / parameters.k_t, _MIN_SURVIVING_SHARE * depletion)
    # This is depletion x the derivative of `after_growth`, whatever the shape.
    derivative = model.shape * after - (model.shape - 1 + parameters.r) * depletion
    return np.log(surviving), derivative / surviving


def run_filter(model: ProductionModel, parameters: Parameters) -> FilterResult:
    """Run the filter forward, linearizing each year's equation at the filtered mean."""
    filtered = FilterResult(*np.empty((4, len(model.years), len(parameters.r))))
    mean, variance = np.log(parameters.first_depletion), np.zeros_like(parameters.r)
    for year_number, year in enumerate(model.years):
        variance = variance + process_variance(model, parameters, year)
        filtered.forecasts[year_number], filtered.forecast_variances[year_number] = mean, variance
        mean, variance, _ = update_state(model, parameters, year_number, mean, variance)
        pivot = np.clip(mean, *_LN_DEPLETION_BOUNDS)
        at_pivot, slope = _linearize(model, parameters, year_number, pivot)
        filtered.intercepts[year_number], filtered.slopes[year_number] = at_pivot - slope * pivot, slope
        mean, variance = at_pivot + slope * (mean - pivot), slope**2 * variance
    return filtered


def backward_information(model: ProductionModel, parameters: Parameters) -> tuple[Floats, Floats]:
    """What the later years' indices say about each year's ln depletion x, by year and draw.

    Returns `precisions` and `shifts`, such that the log likelihood of those indices is about shift x - precision x² /
    2.
    """
    filtered = run_filter(model, parameters)
    precisions, shifts = np.zeros((2, len(model.years), len(parameters.r)))
    for year_number in range(len(model.years) - 1, 0, -1):
        precision, shift = precisions[year_number], shifts[year_number]
        for index_number, index in enumerate(model.indices):
            if np.isfinite(value := index.values[year_number]):
                observation_variance = index_variance(model, parameters, index_number, year_number)
                precision, shift = (
                    precision + 1 / observation_variance,
                    shift + np.log(value / (parameters.q[index_number] * parameters.k_t)) / observation_variance,
                )
        discount = 1 + precision * process_variance(model, parameters, model.years[year_number])
        intercept, slope = filtered.intercepts[year_number - 1], filtered.slopes[year_number - 1]
        # Near a crash, whether from the catch or from far above K, the linearization would mislead.
        slope = np.where((slope > 0) & (slope < _MAX_GUIDE_SLOPE), slope, 0)
        precisions[year_number - 1] = slope**2 * precision / discount
        shifts[year_number - 1] = slope * (shift - precision * intercept) / discount
    return precisions, shifts
