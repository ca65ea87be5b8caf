"""Seeded random number generators, and the bootstrap's draws."""

import zlib

import numpy as np
from numpy.random import Generator

from pandalus.python_models.frames import Floats


def random_generator(seed: int, stock: str, year: int) -> Generator:
    """A generator for one stock and year, so that no other stock's or year's data can change an estimate's draws."""
    return np.random.default_rng([seed, zlib.crc32(stock.encode()), year])


def bootstrap_weights(rng: Generator, n_units: int, draws: int) -> Floats:
    """How much each of two or more units counts in each draw. The weights of a draw sum to the number of units."""
    # Drawing n - 1 units keeps the variance of a small sample unbiased (Rao and Wu 1988).
    drawn = rng.integers(n_units, size=(draws, n_units - 1)) + n_units * np.arange(draws)[:, np.newaxis]
    return np.bincount(drawn.ravel(), minlength=draws * n_units).reshape(draws, n_units) * n_units / (n_units - 1)
