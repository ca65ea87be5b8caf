"""How a stock's indices follow its biomass in a closed loop, and how that is fitted to their past."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from pandalus.python_models.frames import Floats

_LEAST_PAIRS = 4
"""Of consecutive years. With fewer, the errors are taken to be independent."""
_MOST_AUTOCORRELATION = 0.95


@dataclass(frozen=True)
class ObservationModel:
    """Each index is a multiple of the biomass to a power, and its logarithm has AR(1) errors.

    Rows are indices, and columns are replicates.
    """

    ln_multiples: Floats
    powers: Floats
    autocorrelations: Floats
    covariance: Floats
    """Of the part of the errors that is new each year."""
    last_values: Floats
    """What was really seen in the fit's last year, or NaN."""
    last_errors: Floats
    """The errors of that year. Where nothing was seen, it is what remains of the last error that was."""

    def next_errors(self, rng: Generator, errors: Floats) -> Floats:
        new = rng.multivariate_normal(np.zeros(len(self.powers)), self.covariance, errors.shape[1]).T
        return np.asarray(self.autocorrelations[:, None] * errors + new)

    def values(self, biomass_t: Floats, errors: Floats) -> Floats:
        return np.asarray(np.exp(self.ln_multiples + self.powers[:, None] * np.log(biomass_t) + errors))


def fit_observation_model(values: Floats, powers: Floats, biomass_t: Floats) -> ObservationModel:
    """From `values` by index and year, in the years that have all of them, and the biomass by year and replicate."""
    is_whole = np.asarray(np.isfinite(values).all(axis=0))
    gaps = np.log(values[:, :, None]) - powers[:, None, None] * np.log(biomass_t)
    ln_multiples = gaps[:, is_whole].mean(axis=1)
    errors = gaps - ln_multiples[:, None]
    is_pair = is_whole[:-1] & is_whole[1:]
    autocorrelations, innovations = np.zeros(len(powers)), errors[:, is_whole]
    if is_pair.sum() >= _LEAST_PAIRS:
        before, after = errors[:, :-1][:, is_pair], errors[:, 1:][:, is_pair]
        slopes = (before * after).sum(axis=(1, 2)) / np.maximum((before**2).sum(axis=(1, 2)), 1e-12)
        autocorrelations = slopes.clip(-_MOST_AUTOCORRELATION, _MOST_AUTOCORRELATION)
        innovations = after - autocorrelations[:, None, None] * before
    pooled = innovations.reshape(len(powers), -1)
    covariance = pooled @ pooled.T / ((innovations.shape[1] - 1) * biomass_t.shape[1])
    years_since = np.isfinite(values[:, ::-1]).argmax(axis=1)
    last_errors = errors[np.arange(len(powers)), -1 - years_since] * (autocorrelations**years_since)[:, None]
    return ObservationModel(ln_multiples, powers, autocorrelations, covariance, values[:, -1], last_errors)
