"""Draws the posterior by importance sampling, from a Student's t that is first moved onto it in steps."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy import optimize, special, stats

from pandalus.python_models.frames import Floats
from pandalus.python_models.production.filtering import Parameters
from pandalus.python_models.production.model import Model, Prior, bmsy_over_k, grown
from pandalus.python_models.production.particles import draw_paths

_RUNS = 2
_DEGREES_OF_FREEDOM = 7
_STEP_DRAWS_PER_PARAMETER = 300
_STEP_SHARE = 0.2
"""Weights are tempered until they are worth this share of a step's draws."""
_MOST_STEPS = 25
_ROUGH_STEPS = 3
_PARTICLES = (8, 32, 128)
_PILOT_DRAWS = 50
_PILOT_SHARE = 0.3
_BATCH = 4000
_EFFECTIVE_PER_DRAW = 2
"""A run goes on until its weighted draws are worth this many times the equally likely ones that it gives."""
_MOST_TRIES = 60
"""For each draw that is wanted."""
_N_COMMON = 4
MOST_PARETO_K = 0.7
"""Over this, importance sampling is unreliable at any practical number of draws (Vehtari and others 2024)."""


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
    pareto_k: float
    """The shape of the tail of the weights, in the worse run. It is high if part of the posterior is rarely drawn."""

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


def effective_sample_size(weights: Floats) -> float:
    return float(1 / (weights**2).sum())


def _tempered(log_weights: Floats) -> tuple[Floats, bool]:
    """The weights, raised to a power under 1 if too few draws would count; and whether they were."""

    def surplus(ln_power: float) -> float:
        return effective_sample_size(_weights(np.exp(ln_power) * log_weights)) - _STEP_SHARE * len(log_weights)

    if surplus(0) >= 0:
        return _weights(log_weights), False
    ln_power = -20 if surplus(-20) <= 0 else optimize.brentq(surplus, -20, 0, xtol=0.05)
    return _weights(np.exp(ln_power) * log_weights), True


def pareto_k(weights: Floats) -> float:
    """The shape of a generalized Pareto distribution that is fitted to the largest weights."""
    n_largest = int(min(len(weights) / 5, 3 * np.sqrt(len(weights))))
    largest = np.sort(weights)[-n_largest - 1 :]
    excesses = largest[1:] - largest[0]
    if not (median := np.median(excesses)) > 0:
        return np.inf
    return float(stats.genpareto.fit(excesses / median, 0.3, floc=0)[0])


@dataclass(frozen=True)
class _Proposal:
    mean: Floats
    covariance: Floats
    n_particles: int

    def draw(self, rng: Generator, model: Model, n_draws: int) -> tuple[Floats, Floats, Floats]:
        """The logarithms of each draw's parameters, of its path and of its weight."""
        student = stats.multivariate_t(self.mean, self.covariance, _DEGREES_OF_FREEDOM, seed=rng)
        logs = student.rvs(n_draws)
        paths, likelihood = draw_paths(rng, model, _parameters(model, logs), self.n_particles)
        return logs, paths.T, likelihood + _log_prior(model, logs) - student.logpdf(logs)


def _particles_needed(rng: Generator, model: Model, logs: Floats) -> int:
    """The fewest with which the noise in the likelihood of these parameters leaves enough of the draws effective."""
    repeated = _parameters(model, np.tile(logs, (_PILOT_DRAWS, 1)))
    for count in _PARTICLES[:-1]:
        if effective_sample_size(_weights(draw_paths(rng, model, repeated, count)[1])) >= _PILOT_SHARE * _PILOT_DRAWS:
            return count
    return _PARTICLES[-1]


def _adapted_proposal(rng: Generator, model: Model) -> _Proposal:
    proposal, n_settled = _Proposal(*_first_guess(model), _PARTICLES[0]), 0
    for step in range(_MOST_STEPS):
        logs, _, log_weights = proposal.draw(rng, model, _STEP_DRAWS_PER_PARAMETER * len(proposal.mean))
        weights, is_tempered = _tempered(log_weights)
        mean = weights @ logs
        covariance = np.cov(logs.T, aweights=weights, bias=True) + 1e-8 * np.eye(len(mean))
        # The first steps are far from the posterior, where any number of particles is too few.
        n_particles = _particles_needed(rng, model, mean) if step >= _ROUGH_STEPS else _PARTICLES[0]
        proposal = _Proposal(mean, covariance, n_particles)
        if (n_settled := n_settled + (not is_tempered)) == 2:
            break
    return proposal


class _Run(NamedTuple):
    rows: Floats
    """Equally likely draws: the logarithms of the parameters, and then of the path."""
    effective_draws: float
    pareto_k: float


def _run(rng: Generator, model: Model, draws: int) -> _Run:
    proposal, batches = _adapted_proposal(rng, model), []
    for _ in range(0, _MOST_TRIES * draws, _BATCH):
        batches.append(np.column_stack(proposal.draw(rng, model, _BATCH)))
        weights = _weights(np.concatenate([batch[:, -1] for batch in batches]))
        if effective_sample_size(weights) >= _EFFECTIVE_PER_DRAW * draws and pareto_k(weights) <= MOST_PARETO_K:
            break
    rows, log_weights = np.hsplit(np.concatenate(batches), [-1])
    # In the order of the last depletion, resampling adds almost no error to the probability of a zone.
    order = np.argsort(rows[:, -1])
    chosen = np.searchsorted(weights[order].cumsum(), (np.arange(draws) + rng.random()) / draws).clip(
        max=len(order) - 1
    )
    return _Run(
        rows[order[chosen]], effective_sample_size(weights) if np.isfinite(log_weights).any() else 0, pareto_k(weights)
    )


def fit_production(rng: Generator, model: Model, draws: int = 4000) -> Posterior:
    """Sample until the weighted draws are worth twice `draws` independent ones, or until that seems out of reach."""
    with np.errstate(all="ignore"):
        runs = [_run(rng, model, draws // _RUNS) for _ in range(_RUNS)]
        n_parameters = runs[0].rows.shape[1] - len(model.years)
        watched = np.array([run.rows for run in runs])[:, :, [*range(n_parameters), -1]]
        within = np.maximum(watched.var(axis=1).mean(axis=0), 1e-12)
        rows = rng.permutation(np.concatenate([run.rows for run in runs]))
        return Posterior(
            model,
            _parameters(model, rows[:, :n_parameters]),
            np.exp(rows[:, n_parameters:].T),
            effective_draws=_RUNS * min(run.effective_draws for run in runs),
            r_hat=float(np.sqrt(1 + watched.mean(axis=1).var(axis=0, ddof=1) / within).max()),
            pareto_k=max(run.pareto_k for run in runs),
        )
