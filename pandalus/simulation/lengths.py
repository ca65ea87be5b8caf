"""Distributions of carapace length, and the shrimp drawn from them."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import STAGES, Array
from pandalus.simulation.randomness import draw_columns

LENGTHS_MM = np.arange(60, 341) / 10
_HAUL_SHIFT_SD_MM = 0.5


def normalize(shares: Array) -> Array:
    """Scale the values so that they sum to 1 along the last axis."""
    return np.asarray(shares / shares.sum(axis=-1, keepdims=True))


def normal_at_length(mean_mm: float, sd_mm: float) -> Array:
    """A normal distribution of length, as shares at `LENGTHS_MM`."""
    return normalize(np.exp(-0.5 * ((LENGTHS_MM - mean_mm) / sd_mm) ** 2))


def stage_weights_g(at_length: Array, weight_at_length_g: Array) -> Array:
    """Mean weight by stock, year and stage."""
    return np.asarray((at_length * weight_at_length_g[..., None, :]).sum(axis=-1))


def tilt_to_mean_weight(
    at_length: Array, shares: Array, weight_at_length_g: Array, target_g: Array, max_per_mm: float
) -> Array:
    """Tilt the stages' length distributions exponentially, until their mixture has the mean weight `target_g`.

    The tilt is found by bisection. Its limit, `max_per_mm`, keeps the lengths credible where the target is not.
    """
    low, high = np.full(target_g.shape, -max_per_mm), np.full(target_g.shape, max_per_mm)
    for _ in range(24):
        middle = (low + high) / 2
        tilted = normalize(at_length * np.exp(middle[..., None, None] * LENGTHS_MM))
        is_too_light = (stage_weights_g(tilted, weight_at_length_g) * shares).sum(axis=-1) < target_g
        low, high = np.where(is_too_light, middle, low), np.where(is_too_light, high, middle)
    return tilted


def draw_shrimp(
    rng: Generator, hauls: pl.DataFrame, counts: Array, at_length: Array, weight_at_length_g: Array
) -> pl.DataFrame:
    """Draw individual shrimp, one a row, from the length distributions of each haul's stock and year.

    `counts` gives how many, by haul and stage.
    """
    haul, stage = np.divmod(np.repeat(np.arange(counts.size), counts.ravel()), len(STAGES))
    stock_year = np.ravel_multi_index((hauls["stock"].to_numpy(), hauls["year"].to_numpy()), at_length.shape[:2])[haul]
    length = draw_columns(rng, at_length.reshape(-1, len(LENGTHS_MM)), stock_year * len(STAGES) + stage)
    # Shrimp caught together are alike, so a sample's effective size is less than its count.
    shift = rng.normal(0, _HAUL_SHIFT_SD_MM / (LENGTHS_MM[1] - LENGTHS_MM[0]), len(hauls)).round().astype(int)
    length = (length + shift[haul]).clip(0, len(LENGTHS_MM) - 1)
    weight_g = weight_at_length_g.reshape(-1, len(LENGTHS_MM))[stock_year, length]
    return pl.DataFrame({"haul": haul, "stage": stage, "length_mm": LENGTHS_MM[length], "weight_g": weight_g})
