"""What a stock's true state may be, given the sampling errors of the series from which it was estimated."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import polars as pl
from scipy.special import stdtrit as t_quantile  # scipy.stats takes a second to import, in every run.

from pandalus.python_models.frames import Floats
from pandalus.python_models.randomness import random_generator

_N_QUANTILES = 1000
_MAX_LOG_ERROR = 10
_SERIES_OF_TOWS = ("survey_biomass", "stratified_biomass", "abundance")

Index = tuple[str, str]
"""The name of a series, and a sex."""


def log_variance(cv_pct: Floats) -> Floats:
    """The variance of the logarithm of a lognormal variable with this CV."""
    return np.log1p((cv_pct / 100) ** 2)


def _is_from_tows(estimate: Mapping[str, Any]) -> bool:
    """Whether an estimate is a trawl survey's, on which the widening was tuned. A user's own survey is not."""
    return estimate["basis"] == "survey" and estimate["index"] in _SERIES_OF_TOWS


@dataclass(frozen=True)
class LogError:
    """The distribution of ln (truth / estimate): Student's t with this centre, scale and degrees of freedom."""

    centre: float
    scale: float
    degrees_of_freedom: float = np.inf

    @classmethod
    def of(cls, estimate: Mapping[str, Any], widening: float) -> Self:
        """The error of an estimate with an `index`, a `basis`, a `cv_pct` and `n_stations`.

        A trawl survey's is the one behind its confidence interval. Any other estimate is the mean of a lognormal.
        """
        sd = float(np.sqrt(log_variance(estimate["cv_pct"])))
        if not _is_from_tows(estimate):
            return cls(-(sd**2) / 2, sd)
        n_stations = estimate["n_stations"] or 0
        return cls((widening * sd) ** 2 / 2, widening * sd, n_stations - 1 if n_stations > 1 else np.inf)

    def quantile(self, probability: float) -> float:
        error = self.centre + self.scale * t_quantile(self.degrees_of_freedom, probability)
        return float(np.clip(error, -_MAX_LOG_ERROR, _MAX_LOG_ERROR))


@dataclass(frozen=True)
class IndicatorSimulation:
    """Monte Carlo draws of the main indicator, in which the reference means are drawn too."""

    draws: int
    seed: int
    widening: float

    def _log_errors(self, indices: pl.DataFrame, bases: Mapping[Index, str]) -> Iterator[tuple[dict[str, Any], Floats]]:
        """Each of a year's indices, with draws of ln (truth / estimate). The same year gives the same draws."""
        rng = random_generator(self.seed, *indices.select("stock", "year").row(0))
        n_stations = max(indices["n_stations"].drop_nulls(), default=0)
        # The survey's indices estimate their variance from the same few tows, so one factor turns them all into t.
        t_factor = np.sqrt((n_stations - 1) / rng.chisquare(n_stations - 1, self.draws)) if n_stations > 1 else 1
        normals = dict(zip(bases, rng.standard_normal((len(bases), self.draws)), strict=True))
        for row in indices.iter_rows(named=True):
            index, correlation = (row["index"], row["sex"]), row["correlation"]
            normal, error = normals[index], LogError.of(row, self.widening)
            first = next(other for other, basis in bases.items() if basis == row["basis"])
            if index != first:
                normal = correlation * normals[first] + np.sqrt(max(1 - correlation**2, 0)) * normal
            scale = error.scale * t_factor if _is_from_tows(row) else error.scale
            yield row, (error.centre + scale * normal).clip(-_MAX_LOG_ERROR, _MAX_LOG_ERROR)

    def quantiles(self, indices: pl.DataFrame) -> dict[int, Floats]:
        """Equally likely values of one stock's indicator, by year.

        `indices` has `stock`, `year`, `index`, `sex`, `standardized`, `weight`, `is_in_reference_mean`, what
        `LogError.of` reads, and the `correlation` of each index with the first that has the same `basis`.
        """
        indices = indices.sort("year", "index", "sex")
        bases = {(index, sex): basis for index, sex, basis in sorted(set(indices["index", "sex", "basis"].rows()))}
        years: Sequence[pl.DataFrame] = indices.partition_by("year")
        errors_of_means: dict[Index, list[Floats]] = {}
        for year_indices in years:
            for row, error in (
                self._log_errors(year_indices, bases) if year_indices["is_in_reference_mean"].any() else ()
            ):
                if row["is_in_reference_mean"]:
                    errors_of_means.setdefault((row["index"], row["sex"]), []).append(error)
        mean_errors = {index: np.mean(errors, axis=0) for index, errors in errors_of_means.items()}
        ranks = ((np.arange(_N_QUANTILES) + 0.5) / _N_QUANTILES * self.draws).astype(int)
        quantiles = {}
        for year_indices in years:
            parts = [
                row["weight"] * row["standardized"] * np.exp(error - mean_errors.get((row["index"], row["sex"]), 0))
                for row, error in self._log_errors(year_indices, bases)
            ]
            quantiles[year_indices["year"][0]] = np.sort(np.sum(parts, axis=0) / year_indices["weight"].sum())[ranks]
        return quantiles
