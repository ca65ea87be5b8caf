"""The error distributions of the CPUE model. Each predicts on the scale of ln CPUE."""

import warnings
from dataclasses import dataclass

import numpy as np
from scipy import optimize
from statsmodels.genmod import families
from statsmodels.genmod.generalized_linear_model import GLM
from statsmodels.regression.linear_model import WLS
from statsmodels.tools.sm_exceptions import PerfectSeparationWarning

from pandalus.python_models.frames import Floats

_POWERS = (1.05, 1.95)
"""The range in which a Tweedie power is sought. Nearer to 1, the likelihood has a peak at each rounded catch."""
_ROWS_FOR_POWER = 5000
_NEARLY_ZERO = 1e-100


class NoConvergenceError(ArithmeticError):
    """The iterations of a fit did not settle."""


@dataclass(frozen=True)
class Lognormal:
    """Least squares of ln CPUE (Gavaris 1980)."""

    def response(self, cpue: Floats) -> Floats:
        return np.log(cpue)

    def link(self, mean_response: Floats) -> Floats:
        return mean_response

    def fit(self, means: Floats, design: Floats, counts: Floats) -> tuple[Floats, Floats]:
        """The parameters and their unscaled covariance, from the mean response of each cell."""
        result = WLS(means, design, weights=counts, hasconst=True).fit()
        return result.params, result.normalized_cov_params

    def weights(self, fitted: Floats) -> Floats:
        """The weight of each row in the fit."""
        return np.ones_like(fitted)

    def working_residuals(self, response: Floats, fitted: Floats) -> Floats:
        """Each row's departure from its fitted value, on the scale of ln CPUE."""
        return response - fitted

    def deviance_residuals(self, response: Floats, fitted: Floats) -> Floats:
        return response - fitted

    def mean_cpue(self, fitted: Floats, se: Floats, residual_variance: float) -> Floats:
        return np.exp(fitted + (residual_variance - se**2) / 2)


@dataclass(frozen=True)
class Tweedie:
    """A generalized linear model with a log link, whose variance is proportional to its mean raised to `power`.

    Its methods are those of `Lognormal`.
    """

    power: float

    def response(self, cpue: Floats) -> Floats:
        return cpue

    def link(self, mean_response: Floats) -> Floats:
        return np.log(np.maximum(mean_response, _NEARLY_ZERO))

    def fit(self, means: Floats, design: Floats, counts: Floats) -> tuple[Floats, Floats]:
        model = GLM(means, design, families.Tweedie(var_power=self.power), var_weights=counts)
        with warnings.catch_warnings():
            # A model with a parameter for each cell fits their means exactly, and that is no fault.
            warnings.simplefilter("ignore", PerfectSeparationWarning)
            with np.errstate(divide="ignore", invalid="ignore"):
                result = model.fit(scale=1.0, rtol=1e-12)
        if not result.converged:
            raise NoConvergenceError
        return result.params, result.normalized_cov_params

    def weights(self, fitted: Floats) -> Floats:
        return np.exp((2 - self.power) * fitted)

    def working_residuals(self, response: Floats, fitted: Floats) -> Floats:
        return response / np.exp(fitted) - 1

    def deviance_residuals(self, response: Floats, fitted: Floats) -> Floats:
        return np.asarray(families.Tweedie(var_power=self.power).resid_dev(response, np.exp(fitted)))

    def mean_cpue(self, fitted: Floats, se: Floats, residual_variance: float) -> Floats:
        return np.exp(fitted)


Family = Lognormal | Tweedie


def most_likely_power(cpue: Floats, fitted: Floats) -> float:
    """The Tweedie power, to two decimals, that has the highest likelihood for these fitted values of ln CPUE."""
    # The density is an infinite series, so it is taken on an even sample of the rows.
    step = -(-len(cpue) // _ROWS_FOR_POWER)
    mean = np.exp(fitted[::step])
    observed, expected = cpue[::step] / mean.mean(), mean / mean.mean()

    def negative_log_likelihood(parameters: Floats) -> float:
        power, ln_dispersion = parameters
        value = -families.Tweedie(var_power=power).loglike(observed, expected, scale=np.exp(ln_dispersion))
        return float(value) if np.isfinite(value) else np.inf

    start = [1.5, np.log(max(np.mean((observed - expected) ** 2 / expected**1.5), 1e-3))]
    with np.errstate(all="ignore"):
        best = optimize.minimize(
            negative_log_likelihood,
            start,
            method="Nelder-Mead",
            bounds=[_POWERS, (-10, 10)],
            options={"xatol": 2e-3, "fatol": 1e-2},
        )
    return round(float(best.x[0]), 2)
