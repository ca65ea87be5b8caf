"""An additive model of ln juvenile abundance, scored by leave-one-out cross-validation."""

from typing import Any

import numpy as np
import polars as pl
from scipy import stats
from scipy.linalg import block_diag
from statsmodels.gam.smooth_basis import BSplines

from pandalus.notes.data import Notes, note
from pandalus.notes.frames import NOTES
from pandalus.python_models.frames import Floats, takes_pandas

_ALL_COVARIATES = "all covariates"
_PENALTIES = np.logspace(-3, 2, 11)
"""The smoothing penalties that are tried, from a free curve to nearly a line, for covariates scaled from 0 to 1."""
_DF_INFLATION = 1.4
"""The factor on the degrees of freedom, without which cross-validation overfits short series (Kim and Gu 2004)."""
_MIN_YEARS_PER_COVARIATE = 5
_SIGNIFICANCE_LEVEL = 0.05
_KEYS = {"stock": pl.String, "model": pl.String}
_MODELS = pl.Schema(
    {
        **_KEYS,
        "n_years": pl.Int64,
        **dict.fromkeys(("effective_df", "r_squared", "rmse_ln", "mean_rmse_ln", "skill", "p_value"), pl.Float64),
        "has_skill": pl.Boolean,
        "reason": NOTES,
    }
)
_FITS = pl.Schema(
    {
        **_KEYS,
        "year": pl.Int64,
        **dict.fromkeys(("covariate_value", "observed_million", "fitted_million", "predicted_million"), pl.Float64),
    }
)


def spline_basis(covariates: Floats, spline_df: int) -> Any:
    """Cubic B-splines of the covariates, each scaled to run from 0 to 1."""
    scaled = (covariates - covariates.min(axis=0)) / np.ptp(covariates, axis=0)
    count = covariates.shape[1]
    return BSplines(scaled, df=[spline_df] * count, degree=[3] * count, knot_kwds=[{"spacing": "equal"}] * count)


def fit_penalized(design: Floats, penalty: Floats, y: Floats) -> tuple[Floats, float, float]:
    """Fit a penalized regression, with the penalty that generalized cross-validation picks.

    Returns the coefficients, the effective degrees of freedom and that penalty.
    """
    projections = np.linalg.pinv(design.T @ design + _PENALTIES[:, None, None] * penalty, hermitian=True) @ design.T
    dfs = np.einsum("ij,kji->k", design, projections)
    sse = ((y - projections @ y @ design.T) ** 2).sum(axis=1)
    residual_dfs = len(y) - _DF_INFLATION * dfs
    best = np.argmin(sse / residual_dfs**2 + np.where(residual_dfs > 0, 0, np.inf))
    return projections[best] @ y, dfs[best], _PENALTIES[best]


def design_and_penalty(splines: Any) -> tuple[Floats, Floats]:
    return np.column_stack([np.ones(splines.nobs), splines.basis]), block_diag(0, *splines.penalty_matrices)


def fit_and_score(covariates: Floats, y: Floats, spline_df: int) -> tuple[dict[str, Any], Floats, Floats]:
    """Fit the model, and predict each year from the others with the penalty picked again.

    Returns the measures of fit and skill, the fitted values and the predictions.
    """
    design, penalty = design_and_penalty(spline_basis(covariates, spline_df))
    coefficients, effective_df, _ = fit_penalized(design, penalty, y)
    others = ~np.eye(len(y), dtype=bool)
    predicted = np.array(
        [row @ fit_penalized(design[kept], penalty, y[kept])[0] for row, kept in zip(design, others, strict=True)]
    )
    errors, mean_errors = (y - predicted) ** 2, (y - (y.sum() - y) / (len(y) - 1)) ** 2
    p_value = stats.ttest_rel(errors, mean_errors, alternative="less").pvalue
    measures = {
        "effective_df": effective_df,
        "r_squared": 1 - np.mean((y - design @ coefficients) ** 2) / y.var(),
        "rmse_ln": np.sqrt(errors.mean()),
        "mean_rmse_ln": np.sqrt(mean_errors.mean()),
        "skill": 1 - errors.mean() / mean_errors.mean(),
        "p_value": p_value,
        "has_skill": bool(p_value < _SIGNIFICANCE_LEVEL),
    }
    return measures, design @ coefficients, predicted


def _reason_for_no_fit(covariates: Floats, y: Floats, min_years: int) -> Notes | None:
    needed = max(min_years, _MIN_YEARS_PER_COVARIATE * covariates.shape[1])
    if len(y) < needed:
        return note("few_recruitment_years", least=needed)
    if np.ptp(y) == 0 or not np.ptp(covariates, axis=0).all():
        return note("constant_series")
    return None


@takes_pandas
def fit_recruitment(
    juveniles: pl.DataFrame, covariates: pl.DataFrame, *, spline_df: int, min_years: int
) -> dict[str, pl.DataFrame]:
    """Fit each stock's juveniles on each covariate alone, then on all together. No model is selected.

    Returns the scores of the `models`, and their yearly `fits`.

    `juveniles` has `stock`, `year` and a positive `abundance_million`; `covariates` has `stock`, the `year` of the
    survey, `covariate` and `value`.
    """
    models, fits = [], [_FITS.to_frame()]
    for (stock,), stock_covariates in covariates.sort("stock", "covariate").group_by("stock", maintain_order=True):
        series = {name: rows for (name,), rows in stock_covariates.group_by("covariate", maintain_order=True)}
        candidates = [(name, [name]) for name in series]
        if len(series) > 1:
            candidates.append((_ALL_COVARIATES, list(series)))
        for model, names in candidates:
            years = juveniles.filter(stock=stock).select("year", "abundance_million")
            for number, name in enumerate(names):
                years = years.join(series[name].select("year", pl.col("value").alias(str(number))), on="year")
            years = years.sort("year")
            x, y = years.drop("year", "abundance_million").to_numpy(), np.log(years["abundance_million"].to_numpy())
            key = {"stock": stock, "model": model}
            if reason := _reason_for_no_fit(x, y, min_years):
                models.append(key | {"n_years": len(y), "reason": reason})
                continue
            measures, fitted, predicted = fit_and_score(x, y, spline_df)
            models.append(key | {"n_years": len(y)} | measures)
            columns = {
                "year": years["year"],
                "covariate_value": x[:, 0] if len(names) == 1 else None,
                "observed_million": years["abundance_million"],
                "fitted_million": np.exp(fitted),
                "predicted_million": np.exp(predicted),
            }
            fits.append(pl.DataFrame(key | columns, _FITS))
    return {"models": pl.DataFrame(models, _MODELS).fill_nan(None), "fits": pl.concat(fits)}
