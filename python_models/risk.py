"""The uncertainty that the indices' sampling errors give the advice, and a test of hyperstability in NPUE."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import polars as pl
from numpy.random import Generator
from scipy.special import stdtrit as t_quantile  # scipy.stats takes a second to import, in every run.

from pandalus.notes.data import note
from pandalus.notes.frames import NOTES
from pandalus.python_models.frames import Floats, takes_pandas
from pandalus.python_models.harvest import apply_harvest_rule
from pandalus.python_models.indicator import main_indicator
from pandalus.python_models.parallel import map_in_order
from pandalus.python_models.randomness import random_generator

ZONES = ("critical", "cautious", "healthy")
_KEYS = {"stock": pl.String, "year": pl.Int64}
_INDICATORS = pl.Schema({**_KEYS, "main_indicator": pl.Float64})
_N_QUANTILES = 1000
_SERIES = [(index, sex) for index in ("abundance", "npue") for sex in ("female", "male")]
_MAX_LOG_ERROR = 10
_MIN_RELIABILITY = 0.5
_SLOPES = pl.Schema(
    {
        **{"stock": pl.String, "sex": pl.String, "n_years": pl.Int64},
        **dict.fromkeys(("slope", "slope_low", "slope_high", "intercept_ln", "r_squared", "reliability"), pl.Float64),
        "reason": NOTES,
        **dict.fromkeys(("corrected_slope", "corrected_slope_low", "corrected_slope_high"), pl.Float64),
    }
)


def log_variance(cv_pct: Floats) -> Floats:
    """The variance of the logarithm of a lognormal variable with this CV."""
    return np.log1p((cv_pct / 100) ** 2)


def _correlated_normals(rng: Generator, indices: pl.DataFrame, draws: int) -> Iterator[tuple[dict[str, Any], Floats]]:
    """Each of a year's indices, with standard normal draws that are correlated between the sexes."""
    normals = dict(zip(_SERIES, rng.standard_normal((len(_SERIES), draws)), strict=True))
    for row in indices.iter_rows(named=True):
        normal, correlation = normals[row["index"], row["sex"]], row["correlation"]
        if row["sex"] == "male":
            normal = correlation * normals[row["index"], "female"] + np.sqrt(max(1 - correlation**2, 0)) * normal
        yield row, normal


def _quantile_rows(stock: str, year: int, drawn: Floats) -> pl.DataFrame:
    """Reduce draws of the indicator to evenly spaced quantiles, which are equally likely."""
    ranks = ((np.arange(_N_QUANTILES) + 0.5) / _N_QUANTILES * len(drawn)).astype(int)
    return pl.DataFrame({"stock": stock, "year": year, "main_indicator": np.sort(drawn)[ranks]}, _INDICATORS)


def _log_errors(
    indices: pl.DataFrame, draws: int, seed: int, widening: float
) -> Iterator[tuple[dict[str, Any], Floats]]:
    """Each of a year's indices, with draws of ln (truth / estimate). The same year gives the same draws."""
    rng = random_generator(seed, *indices.select(list(_KEYS)).row(0))
    n_stations = max(indices["n_stations"].drop_nulls(), default=0)
    # Both sexes estimate their variance from the same few tows, so one factor turns both normals into Student's t.
    t_factor = np.sqrt((n_stations - 1) / rng.chisquare(n_stations - 1, draws)) if n_stations > 1 else 1
    for row, normal in _correlated_normals(rng, indices, draws):
        sd = np.sqrt(log_variance(row["cv_pct"]))
        if row["index"] == "abundance":
            error = (widening * sd) ** 2 / 2 + widening * sd * t_factor * normal
        else:
            error = sd * normal - sd**2 / 2
        yield row, error.clip(-_MAX_LOG_ERROR, _MAX_LOG_ERROR)


def _quantiles_of_stock(indices: pl.DataFrame, *, draws: int, seed: int, widening: float) -> pl.DataFrame:
    draw_errors = partial(_log_errors, draws=draws, seed=seed, widening=widening)
    years, reference_rows = indices.partition_by("year"), indices.filter("is_in_reference_mean")
    reference_errors = {series: np.zeros(draws) for series in _SERIES}
    for year_indices in years:
        for row, error in draw_errors(year_indices) if year_indices["is_in_reference_mean"].any() else ():
            if row["is_in_reference_mean"]:
                reference_errors[row["index"], row["sex"]] += (
                    error / reference_rows.filter(index=row["index"], sex=row["sex"]).height
                )
    quantiles = []
    for year_indices in years:
        parts = [
            row["weight"] * row["standardized"] * np.exp(error - reference_errors[row["index"], row["sex"]])
            for row, error in draw_errors(year_indices)
        ]
        stock, year = year_indices.select(list(_KEYS)).row(0)
        quantiles.append(_quantile_rows(stock, year, np.sum(parts, axis=0) / year_indices["weight"].sum()))
    return pl.concat(quantiles)


@takes_pandas
def indicator_quantiles(indices: pl.DataFrame, *, draws: int, seed: int, widening: float) -> pl.DataFrame:
    """Simulate the main indicator's sampling error, as equally likely rows for each `stock` and `year`.

    `indices` has `index`, `sex`, `standardized`, `weight`, `cv_pct`, the sexes' `correlation`, `is_in_reference_mean`,
    and the `n_stations` behind a survey index where that is known. The reference means are drawn too.
    """
    stocks = indices.sort(*_KEYS, "index", "sex").partition_by("stock")
    return pl.concat(
        [
            _INDICATORS.to_frame(),
            *map_in_order(partial(_quantiles_of_stock, draws=draws, seed=seed, widening=widening), stocks),
        ]
    )


@takes_pandas
def advice_risk(
    quantiles: pl.DataFrame, points: pl.DataFrame, lines: pl.DataFrame, confidence_pct: float
) -> pl.DataFrame:
    """The probability of each zone, and intervals of the indicator and the harvest."""
    levels = {"low": 0.5 - confidence_pct / 200, "high": 0.5 + confidence_pct / 200}
    return (
        apply_harvest_rule(quantiles, points, lines)
        .group_by("stock", "indicator_year", maintain_order=True)
        .agg(
            *((100 * (pl.col("zone") == zone).mean()).round(9).alias(f"{zone}_pct") for zone in ZONES),
            *(
                pl.col("main_indicator").quantile(level, "linear").alias(f"indicator_{end}")
                for end, level in levels.items()
            ),
            *(
                pl.col("projected_harvest_t").quantile(level, "linear").alias(f"harvest_{end}_t")
                for end, level in levels.items()
            ),
        )
    )


@takes_pandas
def survey_advice(
    indices: pl.DataFrame, weights: pl.DataFrame, points: pl.DataFrame, lines: pl.DataFrame
) -> pl.DataFrame:
    """The harvest rule applied to the survey's indices alone, in the years that have all of them."""
    indicator = main_indicator(indices, weights.filter(index="abundance"))
    complete = indicator.filter(pl.col("n_indices") == pl.col("n_expected")).select(*_KEYS, "main_indicator")
    return apply_harvest_rule(complete, points, lines).select(
        "stock",
        "indicator_year",
        survey_indicator="main_indicator",
        survey_zone="zone",
        survey_harvest_t="projected_harvest_t",
    )


def _lag_correlation(years: Floats, values: Floats) -> float:
    """The autocorrelation of a series at a lag of one year."""
    centred, is_next = values - values.mean(), np.diff(years) == 1
    total = centred @ centred
    return float((centred[:-1] * centred[1:])[is_next].sum() / total) if total else 0


def _effective_df(years: Floats, x: Floats, residuals: Floats) -> float:
    """The degrees of freedom of a regression, reduced for autocorrelation (Bartlett 1935)."""
    correlation = max(_lag_correlation(years, x) * _lag_correlation(years, residuals), 0)
    return max(len(x) * (1 - correlation) / (1 + correlation) - 2, 1)


def _corrected_slope(years: Floats, x: Floats, y: Floats, error_variance: float, level: float) -> dict[str, float]:
    """The slope corrected for a known error in x, and its interval (Fuller 1987)."""
    (xx, xy), _ = np.cov(x, y)
    slope = xy / (xx - error_variance)
    df = _effective_df(years, x, residuals := y - slope * x)
    se = np.sqrt((xx * residuals.var(ddof=1) + (slope * error_variance) ** 2) / df) / (xx - error_variance)
    margin = t_quantile(df, level) * se
    return {"corrected_slope": slope, "corrected_slope_low": slope - margin, "corrected_slope_high": slope + margin}


def _fit_slope(series: pl.DataFrame, confidence_pct: float, min_years: int) -> dict[str, object]:
    years, x, y = series["year"].to_numpy(), np.log(series["abundance"].to_numpy()), np.log(series["npue"].to_numpy())
    if len(x) < min_years:
        return {"reason": note("few_years_with_both", least=min_years)}
    if not (np.ptp(x) and np.ptp(y)):
        return {"reason": note("constant_series")}
    slope, intercept = np.polyfit(x, y, 1)
    residuals = y - intercept - slope * x
    level, df = 0.5 + confidence_pct / 200, _effective_df(years, x, residuals)
    margin = t_quantile(df, level) * np.sqrt(residuals.var() / x.var() / df)
    error_variance = log_variance(series["cv_pct"].to_numpy()).mean()
    reliability = max(1 - error_variance / x.var(ddof=1), 0)
    return {
        **{"slope": slope, "slope_low": slope - margin, "slope_high": slope + margin},
        **{"intercept_ln": intercept, "r_squared": 1 - residuals.var() / y.var()},
        "reliability": reliability,
        **(_corrected_slope(years, x, y, error_variance, level) if reliability >= _MIN_RELIABILITY else {}),
    }


@takes_pandas
def hyperstability(series: pl.DataFrame, *, confidence_pct: float, min_slope_years: int) -> pl.DataFrame:
    """The slope of ln `npue` on ln `abundance`, by `stock` and `sex`. `cv_pct` is the abundance's.

    The survey's own error flattens the slope by the factor `reliability`, and would pass for hyperstability.
    """
    series = series.filter(pl.col("npue") > 0, pl.col("abundance") > 0).sort("stock", "sex", "year")
    rows = [
        {"stock": stock, "sex": sex, "n_years": years.height} | _fit_slope(years, confidence_pct, min_slope_years)
        for (stock, sex), years in series.group_by("stock", "sex", maintain_order=True)
    ]
    return pl.DataFrame(rows, _SLOPES).with_columns(is_hyperstable=pl.col("corrected_slope_high") < 1)
