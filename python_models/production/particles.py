"""A particle filter, which draws the path of a stock and estimates the likelihood of its parameters.

Each year's particles are drawn towards what that year's and later indices say, and their weights take that guidance
out again, so the estimate is unbiased however rough the guide is (Vihola, Helske and Franks 2020).
"""

from typing import Any

import numpy as np
from numpy.random import Generator

from pandalus.python_models.frames import Floats
from pandalus.python_models.production.filtering import Parameters, backward_information, process_variance, update_state
from pandalus.python_models.production.model import ProductionModel, after_growth

_GUIDE_POWER = 0.5
"""The power to which the guide is raised. At 1, it would trust the Kalman filter's linearization too much."""


def _resample(rng: Generator, log_weights: Floats) -> tuple[Any, Floats]:
    """Resample each column's particles systematically. Returns the rows chosen, and the log of the mean weight."""
    top, (n_particles, n_draws) = log_weights.max(axis=0), log_weights.shape
    totals = np.exp(log_weights - top).cumsum(axis=0)
    reached = np.floor(n_particles * np.nan_to_num(totals / totals[-1], nan=1) + rng.random(n_draws))
    counts = np.diff(reached.clip(max=n_particles), axis=0, prepend=0).astype(int)
    rows = np.repeat(np.tile(np.arange(n_particles), n_draws), counts.T.ravel()).reshape(n_draws, n_particles).T
    return rows, top + np.log(totals[-1] / n_particles)


def draw_paths(
    rng: Generator, model: ProductionModel, parameters: Parameters, n_particles: int
) -> tuple[Floats, Floats]:
    """Draw a path of ln depletion for each parameter draw, with the log of an unbiased estimate of its likelihood."""
    columns, years = np.arange(len(parameters.r)), []
    expected = np.broadcast_to(parameters.first_depletion, (n_particles, len(columns)))
    log_weight, last_guide = np.zeros(len(columns)), np.zeros_like(expected)
    precisions, shifts = (_GUIDE_POWER * term for term in backward_information(model, parameters))
    for year_number, (year, precision, shift) in enumerate(zip(model.years, precisions, shifts, strict=True)):
        forecast = np.log(np.where(expected > 0, expected, 1))
        mean, variance, log_likelihood = update_state(
            model, parameters, year_number, forecast, process_variance(model, parameters, year)
        )
        precision_ratio = 1 + precision * variance
        log_likelihood += (
            (shift**2 * variance + mean * (2 * shift - precision * mean)) / precision_ratio - np.log(precision_ratio)
        ) / 2
        parents, log_mean_weight = _resample(rng, np.where(expected > 0, log_likelihood - last_guide, -np.inf))
        guided = (mean[parents, columns] + shift * variance) / precision_ratio
        states = guided + np.sqrt(variance / precision_ratio) * rng.standard_normal(expected.shape)
        expected = (
            after_growth(np.exp(states), parameters.r, model.shape) - model.catches_t[year_number] / parameters.k_t
        )
        log_weight, last_guide = log_weight + log_mean_weight, states * (shift - precision * states / 2)
        years.append((states, parents))
    chosen, log_mean_weight = _resample(rng, np.where(expected > 0, 0, -np.inf))
    row, path = chosen[rng.integers(n_particles, size=len(columns)), columns], []
    for states, parents in reversed(years):
        path.append(states[row, columns])
        row = parents[row, columns]
    return np.array(path[::-1]), log_weight + log_mean_weight
