"""Seeded random number generators."""

import zlib

import numpy as np
from numpy.random import Generator


def random_generator(seed: int, stock: str, year: int) -> Generator:
    """A generator for one stock and year, so that no other stock's or year's data can change an estimate's draws."""
    return np.random.default_rng([seed, zlib.crc32(stock.encode()), year])
