"""Whether a fit can be advised from: its sampling, residuals, peels and hindcasts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import stats
from statsmodels.sandbox.stats.runs import runstest_1samp

from pandalus.notes.data import Notes, note
from pandalus.python_models.frames import Floats
from pandalus.python_models.production.filtering import Parameters, index_variance, run_filter
from pandalus.python_models.production.sampling import MOST_PARETO_K, Posterior

_LEAST_EFFECTIVE_DRAWS = 400
_MOST_R_HAT = 1.05
_LEAST_RESIDUALS = 5
_FAILURES = {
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
class Check:
    name: str
    value: float | None
    limit: float | None = None
    is_passed: bool | None = None
    """None for a score that decides nothing, or that could not be had."""
    index_name: str | None = None

    @property
    def failure(self) -> Notes:
        return note(_FAILURES[self.name], value=self.value, index=self.index_name) if self.is_passed is False else []


def mohn_rho(peeled: Sequence[float], whole: Sequence[float]) -> float | None:
    """The mean of (each peel's last estimate / the whole series' for that year) - 1 (Mohn 1999).

    >>> mohn_rho([3, 1], [2, 1])
    0.25
    """
    ratios = [own / full - 1 for own, full in zip(peeled, whole, strict=True) if full]
    return float(np.mean(ratios)) if ratios else None


def sampling_checks(fit: Posterior) -> list[Check]:
    return [
        Check(
            "effective_draws",
            fit.effective_draws,
            _LEAST_EFFECTIVE_DRAWS,
            fit.effective_draws >= _LEAST_EFFECTIVE_DRAWS,
        ),
        Check("r_hat", fit.r_hat, _MOST_R_HAT, fit.r_hat <= _MOST_R_HAT),
        Check(
            "pareto_k",
            fit.pareto_k if np.isfinite(fit.pareto_k) else None,
            MOST_PARETO_K,
            fit.pareto_k <= MOST_PARETO_K,
        ),
    ]


def has_converged(fit: Posterior) -> bool:
    return all(check.is_passed for check in sampling_checks(fit))


def residuals(fit: Posterior) -> Floats:
    """By index and year, the error of the forecast from the years before, in SDs.

    Under the model these are independent. Residuals from the fitted path are not, and could never show a bias.
    """
    logs = {name: np.log(np.maximum(values, 1e-300)) for name, values in vars(fit.parameters).items()}
    centre = Parameters(**{name: np.exp(each.mean(axis=-1, keepdims=True)) for name, each in logs.items()})
    model, filtered = fit.model, run_filter(fit.model, centre)
    rows = []
    for number, index in enumerate(model.indices):
        own = np.concatenate([index_variance(model, centre, number, place) for place in range(len(model.years))])
        error = np.log(index.values / (centre.q[number] * centre.k_t)) - filtered.forecasts[:, 0]
        rows.append(error / np.sqrt(filtered.forecast_variances[:, 0] + own))
    return np.array(rows)


def hindcasts(fit: Posterior, peels: Sequence[Posterior]) -> Floats:
    """By index and year, the median that was foreseen by the peel which ends the year before."""
    names = [index.name for index in fit.model.indices]
    foreseen = np.full((len(names), len(fit.model.years)), np.nan)
    for peel in filter(has_converged, peels):
        for index, q in zip(peel.model.indices, peel.parameters.q, strict=True):
            foreseen[names.index(index.name), len(peel.model.years)] = np.median(
                q * peel.parameters.k_t * peel.left[-1]
            )
    return foreseen


def _mase(values: Floats, foreseen: Floats) -> float | None:
    """The hindcasts' mean error in logarithms, over that of forecasting the last value."""
    known = np.isfinite(values)
    observed, own = np.log(values[known]), np.log(foreseen[known])[1:]
    is_scored = np.isfinite(own)
    naive_error = np.abs(np.diff(observed))[is_scored].sum()
    return float(np.abs(observed[1:] - own)[is_scored].sum() / naive_error) if naive_error else None


def _residual_checks(fit: Posterior, least_p: float) -> Iterator[Check]:
    # Shared out, so that a fit of many indices fails by chance no more often than a fit of one.
    limit = least_p / len(fit.model.indices)
    for index, row in zip(fit.model.indices, residuals(fit), strict=True):
        own = row[np.isfinite(row)]
        bias_p = runs_p = None
        if len(own) >= _LEAST_RESIDUALS and np.ptp(own):
            bias_p = float(stats.ttest_1samp(own, 0).pvalue)
            runs_p = float(stats.norm.cdf(runstest_1samp(own, "median", correction=False)[0]))
        for name, p in (("bias", bias_p), ("runs", runs_p)):
            yield Check(name, p, limit, None if p is None else p >= limit, index.name)


def _peel_checks(fit: Posterior, peels: Sequence[Posterior], confidence_pct: float) -> Iterator[Check]:
    sound = list(filter(has_converged, peels))
    places = [len(peel.model.years) - 1 for peel in sound]
    lows, highs = np.percentile(fit.b_bmsy[places], [50 - confidence_pct / 2, 50 + confidence_pct / 2], axis=1)
    ends = np.array([np.median(peel.b_bmsy[-1]) for peel in sound])
    yield Check("peels_unconverged", len(peels) - len(sound), 0, len(peels) == len(sound))
    n_outside = len(sound) - int(((lows <= ends) & (ends <= highs)).sum())
    yield Check("peels_outside", n_outside, 0, n_outside == 0)
    for name in ("b_bmsy", "h_hmsy"):
        whole = np.median(getattr(fit, name)[places], axis=1).tolist()
        yield Check(f"rho_{name}", mohn_rho([np.median(getattr(peel, name)[-1]) for peel in sound], whole))


def fit_checks(
    fit: Posterior,
    peels: Sequence[Posterior],
    *,
    least_p: float = 0.05,
    max_mase: float | None = None,
    confidence_pct: float = 95,
) -> list[Check]:
    """Every check of a fit. `peels` are fits of its model without the last year, the last two, and so on."""
    if not has_converged(fit):
        return sampling_checks(fit)
    checks = [*sampling_checks(fit), *_residual_checks(fit, least_p), *_peel_checks(fit, peels, confidence_pct)]
    for index, foreseen in zip(fit.model.indices, hindcasts(fit, peels), strict=True):
        mase = _mase(index.values, foreseen)
        is_passed = None if mase is None or max_mase is None else mase <= max_mase
        checks.append(Check("mase", mase, max_mase, is_passed, index.name))
    return checks
