"""A test of whether the fishery's catch rate falls more slowly than the survey's abundance."""

import numpy as np
import polars as pl
from scipy.special import stdtrit as t_quantile  # scipy.stats takes a second to import, in every run.

from pandalus.notes.data import note
from pandalus.notes.frames import NOTES
from pandalus.python_models.frames import Floats, takes_pandas
from pandalus.python_models.sampling_errors import log_variance

_MIN_RELIABILITY = 0.5
_SLOPES = pl.Schema(
    {
        **{"stock": pl.String, "sex": pl.String, "n_years": pl.Int64},
        **dict.fromkeys(("slope", "slope_low", "slope_high", "intercept_ln", "r_squared", "reliability"), pl.Float64),
        "reason": NOTES,
        **dict.fromkeys(("corrected_slope", "corrected_slope_low", "corrected_slope_high"), pl.Float64),
    }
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
