"""What the indices' errors do to the advice, and whether the fishery's index follows the survey's."""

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
from pandalus.python_models.harvest import advise
from pandalus.python_models.indicator import main_indicator
from pandalus.python_models.randomness import stream_of
from pandalus.python_models.spreading import each

ZONES = ("critical", "cautious", "healthy")
_KEYS = {"stock": pl.String, "year": pl.Int64}
_DRAWN = pl.Schema({**_KEYS, "main_indicator": pl.Float64})
_QUANTILES = 1000
_SERIES = [(index, sex) for index in ("abundance", "npue") for sex in ("female", "male")]
_MOST_LOG_ERROR = 10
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
    return np.log1p((cv_pct / 100) ** 2)


def _normals(rng: Generator, indices: pl.DataFrame, draws: int) -> Iterator[tuple[dict[str, Any], Floats]]:
    """Each of a year's indices, with standard normal draws that are correlated between the sexes."""
    normals = dict(zip(_SERIES, rng.standard_normal((len(_SERIES), draws)), strict=True))
    for row in indices.iter_rows(named=True):
        normal, correlation = normals[row["index"], row["sex"]], row["correlation"]
        if row["sex"] == "male":
            normal = correlation * normals[row["index"], "female"] + np.sqrt(max(1 - correlation**2, 0)) * normal
        yield row, normal


def _equally_likely(stock: str, year: int, drawn: Floats) -> pl.DataFrame:
    places = ((np.arange(_QUANTILES) + 0.5) / _QUANTILES * len(drawn)).astype(int)
    return pl.DataFrame({"stock": stock, "year": year, "main_indicator": np.sort(drawn)[places]}, _DRAWN)


def _log_errors(
    indices: pl.DataFrame, draws: int, seed: int, widening: float
) -> Iterator[tuple[dict[str, Any], Floats]]:
    """Each of a year's indices, with draws of ln (truth / estimate). The same year gives the same draws."""
    rng = stream_of(seed, *indices.select(list(_KEYS)).row(0))
    n_stations = max(indices["n_stations"].drop_nulls(), default=0)
    # Both sexes take their variance from the same few tows, which makes Student's t of a normal.
    spread = np.sqrt((n_stations - 1) / rng.chisquare(n_stations - 1, draws)) if n_stations > 1 else 1
    for row, normal in _normals(rng, indices, draws):
        sd = np.sqrt(log_variance(row["cv_pct"]))
        if row["index"] == "abundance":
            error = (widening * sd) ** 2 / 2 + widening * sd * spread * normal
        else:
            error = sd * normal - sd**2 / 2
        yield row, error.clip(-_MOST_LOG_ERROR, _MOST_LOG_ERROR)


def _quantiles_of_stock(indices: pl.DataFrame, *, draws: int, seed: int, widening: float) -> pl.DataFrame:
    errors_of = partial(_log_errors, draws=draws, seed=seed, widening=widening)
    years, in_mean = indices.partition_by("year"), indices.filter("is_in_reference_mean")
    of_mean = {series: np.zeros(draws) for series in _SERIES}
    for year in years:
        for row, error in errors_of(year) if year["is_in_reference_mean"].any() else ():
            if row["is_in_reference_mean"]:
                of_mean[row["index"], row["sex"]] += error / in_mean.filter(index=row["index"], sex=row["sex"]).height
    quantiles = []
    for year in years:
        parts = [
            row["weight"] * row["standardized"] * np.exp(error - of_mean[row["index"], row["sex"]])
            for row, error in errors_of(year)
        ]
        stock, number = year.select(list(_KEYS)).row(0)
        quantiles.append(_equally_likely(stock, number, np.sum(parts, axis=0) / year["weight"].sum()))
    return pl.concat(quantiles)


@takes_pandas
def indicator_quantiles(indices: pl.DataFrame, *, draws: int, seed: int, widening: float) -> pl.DataFrame:
    """For each `stock` and `year`, rows of `main_indicator` that are equally likely.

    `indices` has `index`, `sex`, `standardized`, `weight`, `cv_pct`, the sexes' `correlation`, `is_in_reference_mean`,
    and the `n_stations` behind a survey index where that is known. The reference means are drawn too.
    """
    stocks = indices.sort(*_KEYS, "index", "sex").partition_by("stock")
    return pl.concat(
        [_DRAWN.to_frame(), *each(partial(_quantiles_of_stock, draws=draws, seed=seed, widening=widening), stocks)]
    )


@takes_pandas
def advice_risk(
    quantiles: pl.DataFrame, points: pl.DataFrame, lines: pl.DataFrame, confidence_pct: float
) -> pl.DataFrame:
    """The probability of each zone, and intervals of the indicator and the harvest."""
    ends = {"low": 0.5 - confidence_pct / 200, "high": 0.5 + confidence_pct / 200}
    return (
        advise(quantiles, points, lines)
        .group_by("stock", "indicator_year", maintain_order=True)
        .agg(
            *((100 * (pl.col("zone") == zone).mean()).round(9).alias(f"{zone}_pct") for zone in ZONES),
            *(pl.col("main_indicator").quantile(at, "linear").alias(f"indicator_{end}") for end, at in ends.items()),
            *(
                pl.col("projected_harvest_t").quantile(at, "linear").alias(f"harvest_{end}_t")
                for end, at in ends.items()
            ),
        )
    )


@takes_pandas
def survey_advice(
    indices: pl.DataFrame, weights: pl.DataFrame, points: pl.DataFrame, lines: pl.DataFrame
) -> pl.DataFrame:
    """The harvest rule applied to the survey's indices alone, in the years that have all of them."""
    indicator = main_indicator(indices, weights.filter(index="abundance"))
    whole = indicator.filter(pl.col("n_indices") == pl.col("n_expected")).select(*_KEYS, "main_indicator")
    return advise(whole, points, lines).select(
        "stock",
        "indicator_year",
        survey_indicator="main_indicator",
        survey_zone="zone",
        survey_harvest_t="projected_harvest_t",
    )


def _lag_correlation(years: Floats, values: Floats) -> float:
    centred, is_next = values - values.mean(), np.diff(years) == 1
    total = centred @ centred
    return float((centred[:-1] * centred[1:])[is_next].sum() / total) if total else 0


def _independent_df(years: Floats, x: Floats, residuals: Floats) -> float:
    """Runs of good and bad years make fewer independent ones than there are (Bartlett 1935)."""
    shared = max(_lag_correlation(years, x) * _lag_correlation(years, residuals), 0)
    return max(len(x) * (1 - shared) / (1 + shared) - 2, 1)


def _corrected_slope(years: Floats, x: Floats, y: Floats, error_variance: float, level: float) -> dict[str, float]:
    """The slope where x has a known error, with an interval that allows for that correction (Fuller 1987)."""
    (xx, xy), _ = np.cov(x, y)
    slope = xy / (xx - error_variance)
    df = _independent_df(years, x, residuals := y - slope * x)
    se = np.sqrt((xx * residuals.var(ddof=1) + (slope * error_variance) ** 2) / df) / (xx - error_variance)
    margin = t_quantile(df, level) * se
    return {"corrected_slope": slope, "corrected_slope_low": slope - margin, "corrected_slope_high": slope + margin}


def _slope(series: pl.DataFrame, confidence_pct: float, min_years: int) -> dict[str, object]:
    years, x, y = series["year"].to_numpy(), np.log(series["abundance"].to_numpy()), np.log(series["npue"].to_numpy())
    if len(x) < min_years:
        return {"reason": note("few_years_with_both", least=min_years)}
    if not (np.ptp(x) and np.ptp(y)):
        return {"reason": note("constant_series")}
    slope, intercept = np.polyfit(x, y, 1)
    residuals = y - intercept - slope * x
    level, df = 0.5 + confidence_pct / 200, _independent_df(years, x, residuals)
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
        {"stock": stock, "sex": sex, "n_years": own.height} | _slope(own, confidence_pct, min_slope_years)
        for (stock, sex), own in series.group_by("stock", "sex", maintain_order=True)
    ]
    return pl.DataFrame(rows, _SLOPES).with_columns(is_hyperstable=pl.col("corrected_slope_high") < 1)
