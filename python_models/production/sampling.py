"""Adaptive importance sampling of the posterior, with a multivariate Student's t as the proposal."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy import optimize, special, stats

from pandalus.python_models.frames import Floats
from pandalus.python_models.production.filtering import Parameters
from pandalus.python_models.production.model import Prior, ProductionModel, after_growth, bmsy_over_k
from pandalus.python_models.production.particles import draw_paths

_N_RUNS = 2
_DEGREES_OF_FREEDOM = 7
_STEP_DRAWS_PER_PARAMETER = 300
_STEP_EFFECTIVE_SHARE = 0.2
"""While the proposal adapts, weights are tempered until the effective sample size is this share of the draws."""
_MAX_STEPS = 25
_ROUGH_STEPS = 3
_PARTICLE_COUNTS = (8, 32, 128)
_PILOT_DRAWS = 50
_PILOT_SHARE = 0.3
_BATCH_DRAWS = 4000
_EFFECTIVE_PER_DRAW = 2
"""A run goes on until its effective sample size is this many times the number of draws that it returns."""
_MAX_PROPOSALS_PER_DRAW = 60
"""A run gives up after this many proposals for each draw that is wanted."""
_N_STOCK_PARAMETERS = 4
"""The parameters that belong to no index: r, K, the first depletion and the process SD."""
MAX_PARETO_K = 0.7
"""The Pareto k over which importance sampling is unreliable at any practical size (Vehtari and others 2024)."""


@dataclass(frozen=True)
class Posterior:
    """Equally weighted draws from a model's posterior, with the diagnostics of their convergence."""

    model: ProductionModel
    parameters: Parameters
    depletion: Floats
    """The biomass over K, with a row for each of the model's years and a column for each draw."""
    effective_draws: float
    """The effective sample size: that of the worst run, times the number of runs."""
    r_hat: float
    """The largest R-hat between the independent runs, over the parameters and the last depletion."""
    pareto_k: float
    """The tail shape of the worst run's weights. It is high if part of the posterior is rarely drawn."""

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
    def expected_depletion(self) -> Floats:
        """Next year's depletion after each year's growth and catch, before process error."""
        parameters = self.parameters
        return (
            after_growth(self.depletion, parameters.r, self.model.shape)
            - self.model.catches_t[:, None] / parameters.k_t
        )

    @property
    def deviations(self) -> Floats:
        """The process error of each year but the last, in logarithms."""
        return np.log(self.depletion[1:] / self.expected_depletion[:-1])

    def first(self, n_draws: int) -> "Posterior":
        """The posterior with only its first `n_draws` draws."""
        parameters = Parameters(**{name: values[..., :n_draws] for name, values in vars(self.parameters).items()})
        return replace(self, parameters=parameters, depletion=self.depletion[:, :n_draws])


def _priors(model: ProductionModel) -> dict[int, Prior]:
    """The lognormal priors, by their column among the sampled logarithms. Column 3, the process SD, has none."""
    extra = [index.extra_sd for index in model.indices if index.extra_sd]
    listed = [model.r, model.k_t, model.first_depletion, None, *(index.q for index in model.indices), *extra]
    return {column: prior for column, prior in enumerate(listed) if prior}


def _unpack_parameters(model: ProductionModel, logs: Floats) -> Parameters:
    values, n_indices = np.exp(logs.T), len(model.indices)
    extra_sd = np.zeros((n_indices, len(logs)))
    extra_sd[[index.extra_sd is not None for index in model.indices]] = values[_N_STOCK_PARAMETERS + n_indices :]
    r, k_t, first_depletion, process_sd = values[:_N_STOCK_PARAMETERS]
    return Parameters(
        r, k_t, first_depletion, process_sd, values[_N_STOCK_PARAMETERS : _N_STOCK_PARAMETERS + n_indices], extra_sd
    )


def _log_prior(model: ProductionModel, logs: Floats) -> Floats:
    total = -2 * model.precision_shape * logs[:, 3] - model.precision_rate * np.exp(-2 * logs[:, 3])
    for column, prior in _priors(model).items():
        total -= ((logs[:, column] - np.log(prior.median)) / prior.log_sd) ** 2 / 2
    return np.asarray(total)


def _initial_moments(model: ProductionModel) -> tuple[Floats, Floats]:
    """The first proposal's mean and covariance. They follow the priors, but each q starts from a stock at K / 2."""
    size = _N_STOCK_PARAMETERS + len(model.indices) + sum(index.extra_sd is not None for index in model.indices)
    mean, root = np.zeros(size), np.zeros((size, size))
    for column, prior in _priors(model).items():
        mean[column], root[column, column] = np.log(prior.median), min(prior.log_sd, 1)
    mean[3], root[3, 3] = np.log(model.precision_rate / model.precision_shape) / 2, 0.5
    for column, index in enumerate(model.indices, start=_N_STOCK_PARAMETERS):
        mean[column] = np.nanmean(np.log(index.values)) - np.log(model.k_t.median / 2)
        root[column, column], root[column, 1], root[column, 2] = 0.3, -root[1, 1], -root[2, 2]
    return mean, root @ root.T


def _normalize(log_weights: Floats) -> Floats:
    """Weights that sum to 1, from their logarithms. A NaN gets no weight."""
    return np.asarray(special.softmax(np.nan_to_num(log_weights, nan=-1e300, neginf=-1e300)))


def effective_sample_size(weights: Floats) -> float:
    return float(1 / (weights**2).sum())


def _temper(log_weights: Floats) -> tuple[Floats, bool]:
    """Normalize the weights, raising them to a power under 1 if too few draws would count. Also says if it did."""

    def surplus(ln_power: float) -> float:
        return effective_sample_size(_normalize(np.exp(ln_power) * log_weights)) - _STEP_EFFECTIVE_SHARE * len(
            log_weights
        )

    if surplus(0) >= 0:
        return _normalize(log_weights), False
    ln_power = -20 if surplus(-20) <= 0 else optimize.brentq(surplus, -20, 0, xtol=0.05)
    return _normalize(np.exp(ln_power) * log_weights), True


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

    def draw(self, rng: Generator, model: ProductionModel, n_draws: int) -> tuple[Floats, Floats, Floats]:
        """Draw from the proposal. Returns the logarithms of each draw's parameters, path and importance weight."""
        student = stats.multivariate_t(self.mean, self.covariance, _DEGREES_OF_FREEDOM, seed=rng)
        logs = student.rvs(n_draws)
        paths, likelihood = draw_paths(rng, model, _unpack_parameters(model, logs), self.n_particles)
        return logs, paths.T, likelihood + _log_prior(model, logs) - student.logpdf(logs)


def _particles_needed(rng: Generator, model: ProductionModel, logs: Floats) -> int:
    """The fewest particles whose noise in the likelihood leaves enough draws effective, at these parameters."""
    repeated = _unpack_parameters(model, np.tile(logs, (_PILOT_DRAWS, 1)))
    for count in _PARTICLE_COUNTS[:-1]:
        if effective_sample_size(_normalize(draw_paths(rng, model, repeated, count)[1])) >= _PILOT_SHARE * _PILOT_DRAWS:
            return count
    return _PARTICLE_COUNTS[-1]


def _adapt_proposal(rng: Generator, model: ProductionModel) -> _Proposal:
    """Move the proposal onto the posterior in steps, until two steps have needed no tempering."""
    proposal, n_settled = _Proposal(*_initial_moments(model), _PARTICLE_COUNTS[0]), 0
    for step in range(_MAX_STEPS):
        logs, _, log_weights = proposal.draw(rng, model, _STEP_DRAWS_PER_PARAMETER * len(proposal.mean))
        weights, is_tempered = _temper(log_weights)
        mean = weights @ logs
        covariance = np.cov(logs.T, aweights=weights, bias=True) + 1e-8 * np.eye(len(mean))
        # The first steps are far from the posterior, where any number of particles is too few.
        n_particles = _particles_needed(rng, model, mean) if step >= _ROUGH_STEPS else _PARTICLE_COUNTS[0]
        proposal = _Proposal(mean, covariance, n_particles)
        if (n_settled := n_settled + (not is_tempered)) == 2:
            break
    return proposal


class _Sample(NamedTuple):
    rows: Floats
    """Equally likely draws: the logarithms of the parameters, and then of the path."""
    effective_draws: float
    pareto_k: float


def _sample(rng: Generator, model: ProductionModel, draws: int) -> _Sample:
    """One independent run: adapt a proposal, draw until the weights suffice, and resample to equal weights."""
    proposal, batches = _adapt_proposal(rng, model), []
    for _ in range(0, _MAX_PROPOSALS_PER_DRAW * draws, _BATCH_DRAWS):
        batches.append(np.column_stack(proposal.draw(rng, model, _BATCH_DRAWS)))
        weights = _normalize(np.concatenate([batch[:, -1] for batch in batches]))
        if effective_sample_size(weights) >= _EFFECTIVE_PER_DRAW * draws and pareto_k(weights) <= MAX_PARETO_K:
            break
    rows, log_weights = np.hsplit(np.concatenate(batches), [-1])
    # In the order of the last depletion, resampling adds almost no error to the probability of a zone.
    order = np.argsort(rows[:, -1])
    chosen = np.searchsorted(weights[order].cumsum(), (np.arange(draws) + rng.random()) / draws).clip(
        max=len(order) - 1
    )
    return _Sample(
        rows[order[chosen]], effective_sample_size(weights) if np.isfinite(log_weights).any() else 0, pareto_k(weights)
    )


def fit_production(rng: Generator, model: ProductionModel, draws: int = 4000) -> Posterior:
    """Fit a state-space surplus production model, and return `draws` draws from its posterior.

    Sampling goes on until the effective sample size is twice `draws`, or until that seems out of reach. Use
    `checks.has_converged` to tell which.
    """
    with np.errstate(all="ignore"):
        runs = [_sample(rng, model, draws // _N_RUNS) for _ in range(_N_RUNS)]
        n_parameters = runs[0].rows.shape[1] - len(model.years)
        monitored = np.array([run.rows for run in runs])[:, :, [*range(n_parameters), -1]]
        within = np.maximum(monitored.var(axis=1).mean(axis=0), 1e-12)
        rows = rng.permutation(np.concatenate([run.rows for run in runs]))
        return Posterior(
            model,
            _unpack_parameters(model, rows[:, :n_parameters]),
            np.exp(rows[:, n_parameters:].T),
            effective_draws=_N_RUNS * min(run.effective_draws for run in runs),
            r_hat=float(np.sqrt(1 + monitored.mean(axis=1).var(axis=0, ddof=1) / within).max()),
            pareto_k=max(run.pareto_k for run in runs),
        )
