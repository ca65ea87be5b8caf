"""Random number streams, and the draws that several parts of the simulator use."""

import numpy as np
from numpy.random import Generator

from pandalus.simulation.dimensions import Array


def stream(seed: int, name: str) -> Generator:
    """The random number generator of one part of the simulator.

    It depends on the seed and the name alone, so adding a part changes the draws of no other.
    """
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=tuple(name.encode())))


def lognormal_noise(rng: Generator, log_sd: float, size: int | tuple[int, ...]) -> Array:
    """Lognormal factors whose arithmetic mean is 1, so that they leave expected values unchanged."""
    return rng.lognormal(-(log_sd**2) / 2, log_sd, size)


def delta_lognormal_noise(
    rng: Generator, positive_share: float | Array, log_sd: float, size: int | tuple[int, ...]
) -> Array:
    """Factors that are lognormal with probability `positive_share`, and otherwise zero. Their mean is 1."""
    return np.asarray((rng.random(size) < positive_share) / positive_share * lognormal_noise(rng, log_sd, size))


def draw_columns(rng: Generator, weights: Array, rows: Array) -> Array:
    """For each of `rows`, draw a column index with probability proportional to that row of `weights`."""
    cumulative = weights.cumsum(axis=1)
    # Row r spans r to r + 1, so that one search serves every row.
    stacked = cumulative / cumulative[:, -1:] + np.arange(len(weights))[:, None]
    found = np.searchsorted(stacked.ravel(), rows + rng.random(len(rows)), side="right")
    return np.asarray(np.minimum(found - rows * weights.shape[1], weights.shape[1] - 1))
