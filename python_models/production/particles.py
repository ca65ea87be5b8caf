"""A particle filter: slower than the Kalman filter, and sound where straight lines are not, as far above K."""

from typing import Any

import numpy as np
from numpy.random import Generator

from pandalus.python_models.frames import Floats
from pandalus.python_models.production.filtering import Parameters, informed, process_variance
from pandalus.python_models.production.model import Model, grown

_PARTICLES = 16


def _resampled(rng: Generator, log_weights: Floats) -> tuple[Any, Floats]:
    """In each column, the rows that go on, chosen systematically; and the logarithm of its mean weight."""
    top, n_draws = log_weights.max(axis=0), log_weights.shape[1]
    totals = np.exp(log_weights - top).cumsum(axis=0)
    reached = np.floor(_PARTICLES * np.nan_to_num(totals / totals[-1], nan=1) + rng.random(n_draws))
    counts = np.diff(reached.clip(max=_PARTICLES), axis=0, prepend=0).astype(int)
    rows = np.repeat(np.tile(np.arange(_PARTICLES), n_draws), counts.T.ravel()).reshape(n_draws, _PARTICLES).T
    return rows, top + np.log(totals[-1] / _PARTICLES)


def draw_paths_by_particles(rng: Generator, model: Model, given: Parameters) -> tuple[Floats, Floats]:
    """As `filtering.draw_paths`."""
    columns, years = np.arange(len(given.r)), []
    left = np.broadcast_to(given.first_depletion, (_PARTICLES, len(columns)))
    log_weight = np.zeros(len(columns))
    for place, year in enumerate(model.years):
        forecast = np.log(np.where(left > 0, left, 1))
        mean, variance, fit = informed(model, given, place, forecast, process_variance(model, given, year))
        parents, gain = _resampled(rng, np.where(left > 0, fit, -np.inf))
        states = mean[parents, columns] + np.sqrt(variance) * rng.standard_normal(left.shape)
        left = grown(np.exp(states), given.r, model.shape) - model.catches_t[place] / given.k_t
        log_weight += gain
        years.append((states, parents))
    chosen, gain = _resampled(rng, np.where(left > 0, 0, -np.inf))
    row, path = chosen[rng.integers(_PARTICLES, size=len(columns)), columns], []
    for states, parents in reversed(years):
        path.append(states[row, columns])
        row = parents[row, columns]
    return np.array(path[::-1]), log_weight + gain
