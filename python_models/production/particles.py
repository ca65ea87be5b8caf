"""A particle filter, which draws the path of a stock and estimates the likelihood of its parameters.

Each year's particles are drawn towards what that year's and later indices say, and their weights take that guidance
out again, so the estimate is unbiased however rough the guide is (Vihola, Helske and Franks 2020).
"""

from typing import Any

import numpy as np
from numpy.random import Generator

from pandalus.python_models.frames import Floats
from pandalus.python_models.production.filtering import Parameters, informed, later_information, process_variance
from pandalus.python_models.production.model import Model, grown

_GUIDANCE = 0.5
"""The power to which the guide is raised. A whole one would be too sure of its straight lines."""


def _resampled(rng: Generator, log_weights: Floats) -> tuple[Any, Floats]:
    """In each column, the rows that go on, chosen systematically; and the logarithm of its mean weight."""
    top, (n_particles, n_draws) = log_weights.max(axis=0), log_weights.shape
    totals = np.exp(log_weights - top).cumsum(axis=0)
    reached = np.floor(n_particles * np.nan_to_num(totals / totals[-1], nan=1) + rng.random(n_draws))
    counts = np.diff(reached.clip(max=n_particles), axis=0, prepend=0).astype(int)
    rows = np.repeat(np.tile(np.arange(n_particles), n_draws), counts.T.ravel()).reshape(n_draws, n_particles).T
    return rows, top + np.log(totals[-1] / n_particles)


def draw_paths(rng: Generator, model: Model, given: Parameters, n_particles: int) -> tuple[Floats, Floats]:
    """A path of ln depletion for each draw, and the logarithm of its weight, whose mean is the exact likelihood."""
    columns, years = np.arange(len(given.r)), []
    left = np.broadcast_to(given.first_depletion, (n_particles, len(columns)))
    log_weight, last_guide = np.zeros(len(columns)), np.zeros_like(left)
    precisions, pulls = (_GUIDANCE * each for each in later_information(model, given))
    for place, (year, precision, pull) in enumerate(zip(model.years, precisions, pulls, strict=True)):
        forecast = np.log(np.where(left > 0, left, 1))
        mean, variance, fit = informed(model, given, place, forecast, process_variance(model, given, year))
        narrowing = 1 + precision * variance
        fit += ((pull**2 * variance + mean * (2 * pull - precision * mean)) / narrowing - np.log(narrowing)) / 2
        parents, gain = _resampled(rng, np.where(left > 0, fit - last_guide, -np.inf))
        guided = (mean[parents, columns] + pull * variance) / narrowing
        states = guided + np.sqrt(variance / narrowing) * rng.standard_normal(left.shape)
        left = grown(np.exp(states), given.r, model.shape) - model.catches_t[place] / given.k_t
        log_weight, last_guide = log_weight + gain, states * (pull - precision * states / 2)
        years.append((states, parents))
    chosen, gain = _resampled(rng, np.where(left > 0, 0, -np.inf))
    row, path = chosen[rng.integers(n_particles, size=len(columns)), columns], []
    for states, parents in reversed(years):
        path.append(states[row, columns])
        row = parents[row, columns]
    return np.array(path[::-1]), log_weight + gain
