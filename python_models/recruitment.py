"""An additive model of ln juvenile abundance, judged by how well it predicts a year that it has not seen."""

from typing import Any

import numpy as np
import polars as pl
from scipy import stats
from scipy.linalg import block_diag
from statsmodels.gam.smooth_basis import BSplines

from pandalus.notes.data import Notes, note
from pandalus.notes.frames import NOTES
from pandalus.python_models.frames import Floats, takes_pandas

ALL = "all covariates"
_PENALTIES = np.logspace(-3, 2, 11)
"""On covariates scaled to run from 0 to 1: from a free curve to nearly a line."""
_DF_INFLATION = 1.4
"""Plain cross-validation picks too wiggly a curve in short series (Kim and Gu 2004)."""
_YEARS_A_COVARIATE = 5
_SKILL_LEVEL = 0.05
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


def splines_of(covariates: Floats, spline_df: int) -> Any:
    scaled = (covariates - covariates.min(axis=0)) / np.ptp(covariates, axis=0)
    count = covariates.shape[1]
    return BSplines(scaled, df=[spline_df] * count, degree=[3] * count, knot_kwds=[{"spacing": "equal"}] * count)


def smooth(design: Floats, penalty: Floats, y: Floats) -> tuple[Floats, float, float]:
    """The coefficients, effective degrees of freedom and penalty that generalized cross-validation picks."""
    solved = np.linalg.pinv(design.T @ design + _PENALTIES[:, None, None] * penalty, hermitian=True) @ design.T
    dfs = np.einsum("ij,kji->k", design, solved)
    squares = ((y - solved @ y @ design.T) ** 2).sum(axis=1)
    room = len(y) - _DF_INFLATION * dfs
    best = np.argmin(squares / room**2 + np.where(room > 0, 0, np.inf))
    return solved[best] @ y, dfs[best], _PENALTIES[best]


def design_of(splines: Any) -> tuple[Floats, Floats]:
    return np.column_stack([np.ones(splines.nobs), splines.basis]), block_diag(0, *splines.penalty_matrices)


def judge(covariates: Floats, y: Floats, spline_df: int) -> tuple[dict[str, Any], Floats, Floats]:
    """The model's measures, its fit, and each year's prediction from the others, with the penalty picked anew."""
    design, penalty = design_of(splines_of(covariates, spline_df))
    coefficients, effective_df, _ = smooth(design, penalty, y)
    others = ~np.eye(len(y), dtype=bool)
    predicted = np.array(
        [row @ smooth(design[kept], penalty, y[kept])[0] for row, kept in zip(design, others, strict=True)]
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
        "has_skill": bool(p_value < _SKILL_LEVEL),
    }
    return measures, design @ coefficients, predicted


def _reason(covariates: Floats, y: Floats, min_years: int) -> Notes | None:
    needed = max(min_years, _YEARS_A_COVARIATE * covariates.shape[1])
    if len(y) < needed:
        return note("few_recruitment_years", least=needed)
    if np.ptp(y) == 0 or not np.ptp(covariates, axis=0).all():
        return note("constant_series")
    return None


@takes_pandas
def fit_recruitment(
    juveniles: pl.DataFrame, covariates: pl.DataFrame, *, spline_df: int, min_years: int
) -> dict[str, pl.DataFrame]:
    """The `models` and their `fits`: for each stock, each covariate alone, then all together. None is selected.

    `juveniles` has `stock`, `year` and a positive `abundance_million`; `covariates` has `stock`, the `year` of the
    survey, `covariate` and `value`.
    """
    models, fits = [], [_FITS.to_frame()]
    for (stock,), own in covariates.sort("stock", "covariate").group_by("stock", maintain_order=True):
        series = {name: rows for (name,), rows in own.group_by("covariate", maintain_order=True)}
        candidates = [(name, [name]) for name in series]
        if len(series) > 1:
            candidates.append((ALL, list(series)))
        for model, names in candidates:
            years = juveniles.filter(stock=stock).select("year", "abundance_million")
            for number, name in enumerate(names):
                years = years.join(series[name].select("year", pl.col("value").alias(str(number))), on="year")
            years = years.sort("year")
            x, y = years.drop("year", "abundance_million").to_numpy(), np.log(years["abundance_million"].to_numpy())
            key = {"stock": stock, "model": model}
            if reason := _reason(x, y, min_years):
                models.append(key | {"n_years": len(y), "reason": reason})
                continue
            measures, fitted, predicted = judge(x, y, spline_df)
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
