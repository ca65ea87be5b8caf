"""The bottom water, which warms and loses oxygen after 2010, and the covariates of recruitment."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import FIRST_SURVEY_YEAR, STOCK_YEAR_SHAPE, STOCKS, YEARS, Array, long_table
from pandalus.simulation.lengths import LENGTHS_MM
from pandalus.simulation.population import Population

_AXES: dict[str, Sequence[Any]] = {"stock": STOCKS, "year": YEARS}
_PROFILE_M = (60, 150, 200, 250, 300)
_PROFILE_C = (0.5, 2.9, 4.4, 5.3, 5.5)
_PROFILE_OXYGEN_PCT = (85, 52, 40, 34, 35)
_WARMING_FROM, _WARMING_C_PER_YR, _YEAR_SD_C = 2010, 0.12, 0.15
_OXYGEN_PCT_PER_C = -7
_FIRST_OXYGEN_YEAR = 2004
_JUVENILE_UNDER_MM = 12.5
_UNEXPLAINED_LOG_SD = 0.2
RELATED_COVARIATE, UNRELATED_COVARIATE = "bloom_day", "wind_m_s"


def make_warming_c(rng: Generator) -> Array:
    """The warming by stock and year, which is the same at every depth."""
    trend_c = _WARMING_C_PER_YR * (np.array(YEARS) - _WARMING_FROM).clip(0)
    return trend_c + rng.normal(0, _YEAR_SD_C, STOCK_YEAR_SHAPE)


def record_temperatures(warming_c: Array) -> pl.DataFrame:
    return long_table(
        {**_AXES, "depth_m": _PROFILE_M[1:]}, temperature_c=(warming_c[..., None] + _PROFILE_C[1:]).round(2)
    )


def with_bottom_water(rng: Generator, tows: pl.DataFrame, grounds: pl.DataFrame, warming_c: Array) -> pl.DataFrame:
    """Add the bottom temperature and oxygen saturation to the survey's tows."""
    year, depth_m = tows["_year"].to_numpy(), tows["depth_m"].to_numpy()
    warmer_c = warming_c[grounds["stock"].to_numpy()[tows["_node"]], year - YEARS[0]]
    temperature_c = np.interp(depth_m, _PROFILE_M, _PROFILE_C) + warmer_c + rng.normal(0, 0.25, len(tows))
    oxygen_pct = np.interp(depth_m, _PROFILE_M, _PROFILE_OXYGEN_PCT) + _OXYGEN_PCT_PER_C * warmer_c
    oxygen_pct = np.where(year >= _FIRST_OXYGEN_YEAR, oxygen_pct + rng.normal(0, 2.5, len(tows)), np.nan)
    return tows.with_columns(
        bottom_temperature_c=temperature_c.round(1), oxygen_saturation_pct=pl.Series(oxygen_pct.round()).fill_nan(None)
    )


def juveniles_million(population: Population) -> Array:
    """The true abundance of juveniles in the core strata, by stock and year."""
    share = population.at_length[:, :, 0, LENGTHS_MM < _JUVENILE_UNDER_MM].sum(axis=-1)
    return np.asarray(share * population.core_million[..., 0])


def record_covariates(rng: Generator, population: Population) -> pl.DataFrame:
    """The source `covariates`. An earlier bloom goes with more juveniles, and the wind is unrelated to them."""
    log_million = np.log(juveniles_million(population)) + rng.normal(0, _UNEXPLAINED_LOG_SD, STOCK_YEAR_SHAPE)
    z_score = (log_million - np.nanmean(log_million, axis=1, keepdims=True)) / np.nanstd(
        log_million, axis=1, keepdims=True
    )
    values = np.stack([80 + 30 * np.exp(-0.3 * z_score), rng.normal(7, 1, STOCK_YEAR_SHAPE)], axis=-1)
    covariates = long_table({**_AXES, "covariate": (RELATED_COVARIATE, UNRELATED_COVARIATE)}, value=values.round(1))
    return covariates.filter(pl.col("year") >= FIRST_SURVEY_YEAR)
