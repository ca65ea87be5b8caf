"""Random streams, and the draws that several pieces use."""

import numpy as np
from numpy.random import Generator

from pandalus.simulation.dimensions import Array


def stream(seed: int, piece: str) -> Generator:
    """A piece's own stream. It depends on the name alone, so adding a piece changes no other's draws."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=tuple(piece.encode())))


def lognormal_noise(rng: Generator, log_sd: float, size: int | tuple[int, ...]) -> Array:
    """Factors whose arithmetic mean is 1, so that noise leaves expected values alone."""
    return rng.lognormal(-(log_sd**2) / 2, log_sd, size)


def present_noise(rng: Generator, share: float | Array, log_sd: float, size: int | tuple[int, ...]) -> Array:
    """Factors that are lognormal in this share of cases and zero in the rest. Their mean is 1 too."""
    return np.asarray((rng.random(size) < share) / share * lognormal_noise(rng, log_sd, size))


def draw_columns(rng: Generator, weights: Array, rows: Array) -> Array:
    """For each of `rows`, a column drawn in proportion to that row of `weights`."""
    cumulative = weights.cumsum(axis=1)
    # Row r spans r to r + 1, so that one search serves every row.
    stacked = cumulative / cumulative[:, -1:] + np.arange(len(weights))[:, None]
    found = np.searchsorted(stacked.ravel(), rows + rng.random(len(rows)), side="right")
    return np.asarray(np.minimum(found - rows * weights.shape[1], weights.shape[1] - 1))
