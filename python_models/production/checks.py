"""Diagnostics of a fit: its convergence, residuals, retrospective pattern and hindcasts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import stats
from statsmodels.sandbox.stats.runs import runstest_1samp

from pandalus.notes.data import Notes, note
from pandalus.python_models.frames import Floats
from pandalus.python_models.production.filtering import Parameters, index_variance, run_filter
from pandalus.python_models.production.sampling import MAX_PARETO_K, Posterior

_MIN_EFFECTIVE_DRAWS = 400
_MAX_R_HAT = 1.05
_MIN_RESIDUALS = 5
_FAILURE_CODES = {
    "effective_draws": "fit_has_few_draws",
    "r_hat": "fit_unmixed",
    "pareto_k": "fit_has_heavy_weights",
    "bias": "fit_biased",
    "runs": "fit_has_runs",
    "peels_unconverged": "fit_peels_unconverged",
    "peels_outside": "fit_peels_outside",
    "mase": "fit_hindcasts_poor",
}


@dataclass(frozen=True)
class Diagnostic:
    """One diagnostic of a fit, with its limit and whether it passed."""

    name: str
    value: float | None
    limit: float | None = None
    is_passed: bool | None = None
    """None if the diagnostic is only reported, or could not be computed."""
    index_name: str | None = None

    @property
    def failure(self) -> Notes:
        """The note that says that the diagnostic failed. It is empty if it did not."""
        return (
            note(_FAILURE_CODES[self.name], value=self.value, index=self.index_name) if self.is_passed is False else []
        )


def mohn_rho(peeled: Sequence[float], full_series: Sequence[float]) -> float | None:
    """Mohn's rho: the mean relative difference of each peel's last estimate from the full series' (Mohn 1999).

    >>> mohn_rho([3, 1], [2, 1])
    0.25
    """
    ratios = [peel / full - 1 for peel, full in zip(peeled, full_series, strict=True) if full]
    return float(np.mean(ratios)) if ratios else None


def sampling_checks(fit: Posterior) -> list[Diagnostic]:
    """The diagnostics of the sampler's convergence."""
    return [
        Diagnostic(
            "effective_draws",
            fit.effective_draws,
            _MIN_EFFECTIVE_DRAWS,
            fit.effective_draws >= _MIN_EFFECTIVE_DRAWS,
        ),
        Diagnostic("r_hat", fit.r_hat, _MAX_R_HAT, fit.r_hat <= _MAX_R_HAT),
        Diagnostic(
            "pareto_k",
            fit.pareto_k if np.isfinite(fit.pareto_k) else None,
            MAX_PARETO_K,
            fit.pareto_k <= MAX_PARETO_K,
        ),
    ]


def has_converged(fit: Posterior) -> bool:
    return all(check.is_passed for check in sampling_checks(fit))


def residuals(fit: Posterior) -> Floats:
    """One-step-ahead residuals in standard deviations, by index and year.

    Under the model these are independent. Residuals from the fitted path are not, and could never show a bias.
    """
    logs = {name: np.log(np.maximum(values, 1e-300)) for name, values in vars(fit.parameters).items()}
    centre = Parameters(**{name: np.exp(values.mean(axis=-1, keepdims=True)) for name, values in logs.items()})
    model, filtered = fit.model, run_filter(fit.model, centre)
    rows = []
    for number, index in enumerate(model.indices):
        observation_variance = np.concatenate(
            [index_variance(model, centre, number, year_number) for year_number in range(len(model.years))]
        )
        error = np.log(index.values / (centre.q[number] * centre.k_t)) - filtered.forecasts[:, 0]
        rows.append(error / np.sqrt(filtered.forecast_variances[:, 0] + observation_variance))
    return np.array(rows)


def hindcasts(fit: Posterior, peels: Sequence[Posterior]) -> Floats:
    """The median forecast of each index and year, by the peel that ends the year before. NaN if there is none."""
    names = [index.name for index in fit.model.indices]
    forecasts = np.full((len(names), len(fit.model.years)), np.nan)
    for peel in filter(has_converged, peels):
        for index, q in zip(peel.model.indices, peel.parameters.q, strict=True):
            forecasts[names.index(index.name), len(peel.model.years)] = np.median(
                q * peel.parameters.k_t * peel.expected_depletion[-1]
            )
    return forecasts


def _mase(values: Floats, forecasts: Floats) -> float | None:
    """The mean absolute scaled error of the hindcasts, in logarithms: their error over that of a naive forecast."""
    known = np.isfinite(values)
    observed, predicted = np.log(values[known]), np.log(forecasts[known])[1:]
    is_scored = np.isfinite(predicted)
    naive_error = np.abs(np.diff(observed))[is_scored].sum()
    return float(np.abs(observed[1:] - predicted)[is_scored].sum() / naive_error) if naive_error else None


def _residual_checks(fit: Posterior, least_p: float) -> Iterator[Diagnostic]:
    """Test each index's residuals for bias and for runs."""
    # Bonferroni's correction, so that a fit of many indices fails by chance no more often than a fit of one.
    limit = least_p / len(fit.model.indices)
    for index, row in zip(fit.model.indices, residuals(fit), strict=True):
        observed = row[np.isfinite(row)]
        bias_p = runs_p = None
        if len(observed) >= _MIN_RESIDUALS and np.ptp(observed):
            bias_p = float(stats.ttest_1samp(observed, 0).pvalue)
            runs_p = float(stats.norm.cdf(runstest_1samp(observed, "median", correction=False)[0]))
        for name, p in (("bias", bias_p), ("runs", runs_p)):
            yield Diagnostic(name, p, limit, None if p is None else p >= limit, index.name)


def _retrospective_checks(fit: Posterior, peels: Sequence[Posterior], confidence_pct: float) -> Iterator[Diagnostic]:
    converged = list(filter(has_converged, peels))
    year_numbers = [len(peel.model.years) - 1 for peel in converged]
    lows, highs = np.percentile(fit.b_bmsy[year_numbers], [50 - confidence_pct / 2, 50 + confidence_pct / 2], axis=1)
    last_medians = np.array([np.median(peel.b_bmsy[-1]) for peel in converged])
    yield Diagnostic("peels_unconverged", len(peels) - len(converged), 0, len(peels) == len(converged))
    n_outside = len(converged) - int(((lows <= last_medians) & (last_medians <= highs)).sum())
    yield Diagnostic("peels_outside", n_outside, 0, n_outside == 0)
    for name in ("b_bmsy", "h_hmsy"):
        full_series = np.median(getattr(fit, name)[year_numbers], axis=1).tolist()
        yield Diagnostic(
            f"rho_{name}", mohn_rho([np.median(getattr(peel, name)[-1]) for peel in converged], full_series)
        )


def fit_checks(
    fit: Posterior,
    peels: Sequence[Posterior],
    *,
    least_p: float = 0.05,
    max_mase: float | None = None,
    confidence_pct: float = 95,
) -> list[Diagnostic]:
    """All the diagnostics of a fit. `peels` are fits of its model without the last year, the last two, and so on."""
    if not has_converged(fit):
        return sampling_checks(fit)
    checks = [
        *sampling_checks(fit),
        *_residual_checks(fit, least_p),
        *_retrospective_checks(fit, peels, confidence_pct),
    ]
    for index, forecasts in zip(fit.model.indices, hindcasts(fit, peels), strict=True):
        mase = _mase(index.values, forecasts)
        is_passed = None if mase is None or max_mase is None else mase <= max_mase
        checks.append(Diagnostic("mase", mase, max_mase, is_passed, index.name))
    return checks
