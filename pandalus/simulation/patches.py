"""The spatial distribution of shrimp: a patchy field over the nodes, part of which persists from year to year."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import SEXES, STOCKS, YEARS, Array
from pandalus.simulation.grounds import LATTICE_SHAPE, STEPS_KM
from pandalus.simulation.population import Population

_RANGE_KM = 30
_BEST_DEPTH_M, _DEPTH_SPREAD_M = 260, 110
_PERSISTENT_SHARE = 0.5
"""The share of the variance common to both sexes that is the same every year."""
_YEAR_TO_YEAR_CORRELATION = 0.5
_SHARED_LOG_SD = np.array([1.15, 0.85])
_SEX_SPECIFIC_LOG_SD = np.array([0.6, 0.3])
"""The standard deviation of each sex's own variation in ln density. Males are the patchier."""
_EMPTY_SHARE = 0.12


@dataclass(frozen=True)
class Patches:
    relative_density: Array
    """The relative density by year and node, by which skippers choose where to fish."""
    density_kg_km2: Array
    """The density by year, node and sex. It is NaN before the first survey."""


def gaussian_fields(rng: Generator, grounds: pl.DataFrame, count: int) -> Array:
    """Draw independent Gaussian random fields of variance 1 and exponential covariance, by circulant embedding."""
    # The margin keeps the two ends of the Gulf from being neighbours.
    shape = (LATTICE_SHAPE[0] + 36, LATTICE_SHAPE[1] + 24)
    north_km, east_km = (np.fft.fftfreq(n, 1 / n) * step_km for n, step_km in zip(shape, STEPS_KM, strict=True))
    spectrum = np.fft.rfft2(np.exp(-np.hypot(north_km[:, None], east_km) / _RANGE_KM)).real.clip(0)
    fields = np.fft.irfft2(np.fft.rfft2(rng.standard_normal((count, *shape))) * np.sqrt(spectrum), shape)
    return fields[:, grounds["row"].to_numpy(), grounds["column"].to_numpy()]


def _habitat_quality(rng: Generator, grounds: pl.DataFrame) -> Array:
    """The quality of the habitat by year and node, with a variance near 1."""
    depth = -(((grounds["depth_m"].to_numpy() - _BEST_DEPTH_M) / _DEPTH_SPREAD_M) ** 2)
    persistent = 0.5 * (depth - depth.mean()) / depth.std() + np.sqrt(0.75) * gaussian_fields(rng, grounds, 1)
    annual, correlation = gaussian_fields(rng, grounds, len(YEARS)), _YEAR_TO_YEAR_CORRELATION
    for year in range(1, len(YEARS)):
        annual[year] = correlation * annual[year - 1] + np.sqrt(1 - correlation**2) * annual[year]
    return np.asarray(np.sqrt(_PERSISTENT_SHARE) * persistent + np.sqrt(1 - _PERSISTENT_SHARE) * annual)


def make_patches(rng: Generator, grounds: pl.DataFrame, population: Population) -> Patches:
    """Spread each stock's biomass over its nodes, in patches."""
    quality = _habitat_quality(rng, grounds)
    sex_specific = np.stack([gaussian_fields(rng, grounds, len(YEARS)) for _ in SEXES], axis=-1)
    density = np.exp(_SHARED_LOG_SD * quality[..., None] + _SEX_SPECIFIC_LOG_SD * sex_specific)
    relative_density = np.exp(quality)
    stocks, is_core, area_km2 = (grounds[name].to_numpy() for name in ("stock", "is_core", "area_km2"))
    for stock in range(len(STOCKS)):
        for in_part, million in ((is_core, population.core_million), (~is_core, population.shallow_million)):
            nodes = (stocks == stock) & in_part
            if not nodes.any():
                continue
            is_occupied = quality[:, nodes] > np.quantile(quality[:, nodes], _EMPTY_SHARE, axis=1, keepdims=True)
            relative_density[:, nodes] *= is_occupied
            relative = density[:, nodes] * is_occupied[..., None]
            biomass_kg = 1000 * million[stock] * population.mean_weight_g[stock]
            density[:, nodes] = relative * (biomass_kg / (relative * area_km2[nodes, None]).sum(axis=1))[:, None]
    return Patches(relative_density, density)
