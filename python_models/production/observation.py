"""The observation model of a closed loop, which simulates indices from the biomass, and its fit to past indices."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from pandalus.python_models.frames import Floats

_MIN_PAIRS = 4
"""The pairs of consecutive years needed to fit an autocorrelation. With fewer, the errors are independent."""
_MAX_AUTOCORRELATION = 0.95


@dataclass(frozen=True)
class ObservationModel:
    """Each index is q times a power of the biomass, and its logarithm has AR(1) errors.

    Rows are indices, and columns are replicates.
    """

    ln_q: Floats
    powers: Floats
    autocorrelations: Floats
    covariance: Floats
    """The covariance between indices of the innovations, the part of the errors that is new each year."""
    last_values: Floats
    """The indices that were really observed in the fit's last year, or NaN."""
    last_errors: Floats
    """The errors of the fit's last year. An index that lacks that year has its last error, decayed since."""

    def next_errors(self, rng: Generator, errors: Floats) -> Floats:
        new = rng.multivariate_normal(np.zeros(len(self.powers)), self.covariance, errors.shape[1]).T
        return np.asarray(self.autocorrelations[:, None] * errors + new)

    def values(self, biomass_t: Floats, errors: Floats) -> Floats:
        return np.asarray(np.exp(self.ln_q + self.powers[:, None] * np.log(biomass_t) + errors))


def fit_observation_model(values: Floats, powers: Floats, biomass_t: Floats) -> ObservationModel:
    """Fit an observation model to the years that have every index.

    `values` is by index and year, and `biomass_t` by year and replicate.
    """
    is_complete = np.asarray(np.isfinite(values).all(axis=0))
    log_ratios = np.log(values[:, :, None]) - powers[:, None, None] * np.log(biomass_t)
    ln_q = log_ratios[:, is_complete].mean(axis=1)
    errors = log_ratios - ln_q[:, None]
    is_pair = is_complete[:-1] & is_complete[1:]
    autocorrelations, innovations = np.zeros(len(powers)), errors[:, is_complete]
    if is_pair.sum() >= _MIN_PAIRS:
        before, after = errors[:, :-1][:, is_pair], errors[:, 1:][:, is_pair]
        slopes = (before * after).sum(axis=(1, 2)) / np.maximum((before**2).sum(axis=(1, 2)), 1e-12)
        autocorrelations = slopes.clip(-_MAX_AUTOCORRELATION, _MAX_AUTOCORRELATION)
        innovations = after - autocorrelations[:, None, None] * before
    pooled = innovations.reshape(len(powers), -1)
    covariance = pooled @ pooled.T / ((innovations.shape[1] - 1) * biomass_t.shape[1])
    years_since = np.isfinite(values[:, ::-1]).argmax(axis=1)
    last_errors = errors[np.arange(len(powers)), -1 - years_since] * (autocorrelations**years_since)[:, None]
    return ObservationModel(ln_q, powers, autocorrelations, covariance, values[:, -1], last_errors)
