"""Seeded draws."""

import zlib

import numpy as np
from numpy.random import Generator


def stream_of(seed: int, stock: str, year: int) -> Generator:
    """A stream of its own, so that no other stock's or year's data moves an estimate."""
    return np.random.default_rng([seed, zlib.crc32(stock.encode()), year])
