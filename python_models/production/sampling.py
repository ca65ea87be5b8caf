"""Draws the posterior by importance sampling, from a Student's t that is first moved onto it in steps."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator
from scipy import optimize, special, stats

from pandalus.python_models.frames import Floats
from pandalus.python_models.production.filtering import Parameters, draw_paths, run_filter
from pandalus.python_models.production.model import Model, Prior, bmsy_over_k, grown
from pandalus.python_models.production.particles import draw_paths_by_particles

__all__ = ["Posterior", "fit_production"]

_RUNS = 2
_DEGREES_OF_FREEDOM = 7
_STEP_DRAWS_PER_PARAMETER = 300
_STEP_SHARE = 0.2
"""Weights are evened out until they are worth this share of a step's draws."""
_MOST_STEPS = 25
_BATCH = 4000
_MOST_TRIES = 40
"""For each independent draw that is wanted."""
_ENOUGH = 800
"""Independent draws under which the slower way is always tried."""
_N_COMMON = 4

_Likelihood = Callable[[Parameters], Floats]
_Paths = Callable[[Generator, Model, Parameters], tuple[Floats, Floats]]


@dataclass(frozen=True)
class Posterior:
    """Equally likely draws."""

    model: Model
    parameters: Parameters
    depletion: Floats
    """Rows are the model's years."""
    effective_draws: float
    """What the weighted draws were worth in independent ones, going by the worse run."""
    r_hat: float
    """The largest, over the parameters and the last depletion, between independent runs."""

    @property
    def hmsy(self) -> Floats:
        return self.parameters.r / self.model.shape

    @property
    def bmsy_t(self) -> Floats:
        return self.parameters.k_t * bmsy_over_k(self.model.shape)

    @property
    def b_bmsy(self) -> Floats:
        return self.depletion / bmsy_over_k(self.model.shape)

    @property
    def h_hmsy(self) -> Floats:
        return np.asarray(self.model.catches_t[:, None] / (self.depletion * self.parameters.k_t) / self.hmsy)

    @property
    def left(self) -> Floats:
        """The depletion that each year's growth and catch leave, before process error."""
        given = self.parameters
        return grown(self.depletion, given.r, self.model.shape) - self.model.catches_t[:, None] / given.k_t

    @property
    def deviations(self) -> Floats:
        """The process error of each year but the last, in logarithms."""
        return np.log(self.depletion[1:] / self.left[:-1])

    def first(self, n_draws: int) -> "Posterior":
        parameters = Parameters(**{name: values[..., :n_draws] for name, values in vars(self.parameters).items()})
        return replace(self, parameters=parameters, depletion=self.depletion[:, :n_draws])


def _priors(model: Model) -> dict[int, Prior]:
    """The lognormal priors, by their place among the sampled logarithms. The fourth place is the process SD's."""
    extra = [index.extra_sd for index in model.indices if index.extra_sd]
    listed = [model.r, model.k_t, model.first_depletion, None, *(index.q for index in model.indices), *extra]
    return {place: prior for place, prior in enumerate(listed) if prior}


def _parameters(model: Model, logs: Floats) -> Parameters:
    values, n_indices = np.exp(logs.T), len(model.indices)
    extra_sd = np.zeros((n_indices, len(logs)))
    extra_sd[[index.extra_sd is not None for index in model.indices]] = values[_N_COMMON + n_indices :]
    r, k_t, first_depletion, process_sd = values[:_N_COMMON]
    return Parameters(r, k_t, first_depletion, process_sd, values[_N_COMMON : _N_COMMON + n_indices], extra_sd)


def _log_prior(model: Model, logs: Floats) -> Floats:
    total = -2 * model.precision_shape * logs[:, 3] - model.precision_rate * np.exp(-2 * logs[:, 3])
    for place, prior in _priors(model).items():
        total -= ((logs[:, place] - np.log(prior.median)) / prior.log_sd) ** 2 / 2
    return np.asarray(total)


def _first_guess(model: Model) -> tuple[Floats, Floats]:
    """The priors, but for each q, which starts where its index would be of a stock at half of K."""
    size = _N_COMMON + len(model.indices) + sum(index.extra_sd is not None for index in model.indices)
    mean, root = np.zeros(size), np.zeros((size, size))
    for place, prior in _priors(model).items():
        mean[place], root[place, place] = np.log(prior.median), min(prior.log_sd, 1)
    mean[3], root[3, 3] = np.log(model.precision_rate / model.precision_shape) / 2, 0.5
    for place, index in enumerate(model.indices, start=_N_COMMON):
        mean[place] = np.nanmean(np.log(index.values)) - np.log(model.k_t.median / 2)
        root[place, place], root[place, 1], root[place, 2] = 0.3, -root[1, 1], -root[2, 2]
    return mean, root @ root.T


def _weights(log_weights: Floats) -> Floats:
    return np.asarray(special.softmax(np.nan_to_num(log_weights, nan=-1e300, neginf=-1e300)))


def _worth(weights: Floats) -> float:
    return float(1 / (weights**2).sum())


def _evened(log_weights: Floats) -> tuple[Floats, bool]:
    """The weights, raised to a power under 1 if too few draws would count; and whether they were."""

    def surplus(ln_power: float) -> float:
        return _worth(_weights(np.exp(ln_power) * log_weights)) - _STEP_SHARE * len(log_weights)

    if surplus(0) >= 0:
        return _weights(log_weights), False
    ln_power = -20 if surplus(-20) <= 0 else optimize.brentq(surplus, -20, 0, xtol=0.05)
    return _weights(np.exp(ln_power) * log_weights), True


def _proposal(rng: Generator, model: Model, rough: _Likelihood) -> stats.rv_continuous:
    mean, covariance = _first_guess(model)
    n_settled = 0
    for _ in range(_MOST_STEPS):
        proposal = stats.multivariate_t(mean, covariance, _DEGREES_OF_FREEDOM, seed=rng)
        logs = proposal.rvs(_STEP_DRAWS_PER_PARAMETER * len(mean))
        likelihood = rough(_parameters(model, logs))
        weights, is_evened = _evened(likelihood + _log_prior(model, logs) - proposal.logpdf(logs))
        mean, covariance = weights @ logs, np.cov(logs.T, aweights=weights, bias=True) + 1e-8 * np.eye(len(mean))
        if (n_settled := n_settled + (not is_evened)) == 2:
            break
    return stats.multivariate_t(mean, covariance, _DEGREES_OF_FREEDOM, seed=rng)


def _run(rng: Generator, model: Model, draws: int, rough: _Likelihood, exact: _Paths) -> tuple[Floats, float]:
    """Rows of the parameters' logarithms followed by the path, and the independent draws that they are worth."""
    proposal, rows, log_weights = _proposal(rng, model, rough), [], []
    for _ in range(0, _MOST_TRIES * draws, _BATCH):
        logs = proposal.rvs(_BATCH)
        paths, likelihood = exact(rng, model, _parameters(model, logs))
        rows.append(np.hstack([logs, paths.T]))
        log_weights.append(likelihood + _log_prior(model, logs) - proposal.logpdf(logs))
        if _worth(weights := _weights(np.concatenate(log_weights))) >= draws:
            break
    chosen = np.searchsorted(weights.cumsum(), (np.arange(draws) + rng.random()) / draws).clip(max=len(weights) - 1)
    return np.concatenate(rows)[chosen], _worth(weights) if np.isfinite(np.concatenate(log_weights)).any() else 0


def _runs(rng: Generator, model: Model, draws: int) -> list[tuple[Floats, float]]:
    """By the Kalman filter, and failing that by particles."""
    ways: list[tuple[_Likelihood, _Paths]] = [
        (lambda given: run_filter(model, given).log_likelihood, draw_paths),
        (lambda given: draw_paths_by_particles(rng, model, given)[1], draw_paths_by_particles),
    ]
    tried = []
    for way in ways:
        tried.append([_run(rng, model, draws // _RUNS, *way) for _ in range(_RUNS)])
        if min(worth for _, worth in tried[-1]) >= max(draws / 2, _ENOUGH) / _RUNS:
            break
    return max(tried, key=lambda runs: min(worth for _, worth in runs))


def fit_production(rng: Generator, model: Model, draws: int = 4000) -> Posterior:
    """Sample until the weighted draws are worth `draws` independent ones, or until that seems out of reach."""
    with np.errstate(all="ignore"):
        runs, worths = zip(*_runs(rng, model, draws), strict=True)
        n_parameters = runs[0].shape[1] - len(model.years)
        watched = np.array(runs)[:, :, [*range(n_parameters), -1]]
        within = np.maximum(watched.var(axis=1).mean(axis=0), 1e-12)
        r_hat = np.sqrt(1 + watched.mean(axis=1).var(axis=0, ddof=1) / within).max()
        rows = rng.permutation(np.concatenate(runs))
        parameters = _parameters(model, rows[:, :n_parameters])
        return Posterior(model, parameters, np.exp(rows[:, n_parameters:].T), _RUNS * min(worths), float(r_hat))
