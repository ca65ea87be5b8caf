"""Where the shrimp are: a patchy field over the nodes, part of which lasts from year to year."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import SEXES, STOCKS, YEARS, Array
from pandalus.simulation.grounds import LATTICE_SHAPE, STEPS_KM
from pandalus.simulation.population import Population

_RANGE_KM = 30
_BEST_DEPTH_M, _DEPTH_SPREAD_M = 260, 110
_LASTING_SHARE = 0.5
"""The lasting part of the variance that the sexes share."""
_YEAR_TO_YEAR_CORRELATION = 0.5
_SHARED_LOG_SD = np.array([1.15, 0.85])
_OWN_LOG_SD = np.array([0.6, 0.3])
"""By sex: males are the patchier."""
_EMPTY_SHARE = 0.12


@dataclass(frozen=True)
class Patches:
    richness: Array
    """By year and node: relative density, which is what skippers know."""
    density_kg_km2: Array
    """By year, node and sex. NaN before the survey."""


def gaussian_fields(rng: Generator, grounds: pl.DataFrame, count: int) -> Array:
    """Independent fields of variance 1 with an exponential covariance, by circulant embedding."""
    # The margin keeps the two ends of the Gulf from being neighbours.
    shape = (LATTICE_SHAPE[0] + 36, LATTICE_SHAPE[1] + 24)
    north_km, east_km = (np.fft.fftfreq(n, 1 / n) * step_km for n, step_km in zip(shape, STEPS_KM, strict=True))
    spectrum = np.fft.rfft2(np.exp(-np.hypot(north_km[:, None], east_km) / _RANGE_KM)).real.clip(0)
    fields = np.fft.irfft2(np.fft.rfft2(rng.standard_normal((count, *shape))) * np.sqrt(spectrum), shape)
    return fields[:, grounds["row"].to_numpy(), grounds["column"].to_numpy()]


def _quality(rng: Generator, grounds: pl.DataFrame) -> Array:
    """The quality of the ground by year and node, with a variance near 1."""
    depth = -(((grounds["depth_m"].to_numpy() - _BEST_DEPTH_M) / _DEPTH_SPREAD_M) ** 2)
    lasting = 0.5 * (depth - depth.mean()) / depth.std() + np.sqrt(0.75) * gaussian_fields(rng, grounds, 1)
    passing, kept = gaussian_fields(rng, grounds, len(YEARS)), _YEAR_TO_YEAR_CORRELATION
    for year in range(1, len(YEARS)):
        passing[year] = kept * passing[year - 1] + np.sqrt(1 - kept**2) * passing[year]
    return np.asarray(np.sqrt(_LASTING_SHARE) * lasting + np.sqrt(1 - _LASTING_SHARE) * passing)


def make_patches(rng: Generator, grounds: pl.DataFrame, population: Population) -> Patches:
    quality = _quality(rng, grounds)
    own = np.stack([gaussian_fields(rng, grounds, len(YEARS)) for _ in SEXES], axis=-1)
    density = np.exp(_SHARED_LOG_SD * quality[..., None] + _OWN_LOG_SD * own)
    richness = np.exp(quality)
    stocks, is_core, area_km2 = (grounds[name].to_numpy() for name in ("stock", "is_core", "area_km2"))
    for stock in range(len(STOCKS)):
        for in_part, million in ((is_core, population.core_million), (~is_core, population.shallow_million)):
            nodes = (stocks == stock) & in_part
            if not nodes.any():
                continue
            is_occupied = quality[:, nodes] > np.quantile(quality[:, nodes], _EMPTY_SHARE, axis=1, keepdims=True)
            richness[:, nodes] *= is_occupied
            relative = density[:, nodes] * is_occupied[..., None]
            biomass_kg = 1000 * million[stock] * population.mean_weight_g[stock]
            density[:, nodes] = relative * (biomass_kg / (relative * area_km2[nodes, None]).sum(axis=1))[:, None]
    return Patches(richness, density)
