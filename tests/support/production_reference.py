"""The posterior of the four published stocks by quadrature, in code that shares nothing with the product's sampler.

`python -m tests.support.production_reference` prints `REFERENCE`, in about six minutes.
"""

import numpy as np
import polars as pl
from scipy import special, stats

from pandalus.python_models.production.model import Index, Prior, ProductionModel
from tests.support.folders import REPOSITORY

REFERENCE = {
    "estuary": (0.996, 61.3, 99.7),
    "sept_iles": (0.344, 90.7, 100.0),
    "anticosti": (0.386, 38.4, 98.1),
    "esquiman": (0.489, 12.5, 84.7),
}
"""For each stock, the median of r, and the probabilities in % of being under 0.4 and 0.8 Bmsy in 2021."""

N_STATES = 160
_EDGES = np.linspace(np.log(0.2) - 4, np.log(0.2) + 3, N_STATES + 1)
"""Cells of ln depletion, from 0.004 to 4."""


def published_model(stock):
    """The preset's model of Tables 3 and 20 of DFO Res. Doc. 2022/027."""
    landings, biomass = (
        pl.read_csv(REPOSITORY / "data/raw" / source / "*.csv", schema_overrides={"landing_t": pl.Float64}).filter(
            pl.col("year").is_between(1990, 2021), stock=stock
        )
        for source in ("official_landings", "supplied_biomass")
    )
    survey_t = biomass.filter(coverage="core").group_by("year").agg(pl.sum("biomass_t")).sort("year")["biomass_t"]
    catches_t = landings.sort("year")["landing_t"].to_numpy()
    index = Index("survey", survey_t.cast(pl.Float64).to_numpy(), 0.25, Prior(0.9578, 0.2936))
    return ProductionModel(
        first_year=1990,
        catches_t=catches_t,
        indices=[index],
        r=Prior(0.5, 0.5),
        k_t=Prior(8 * catches_t.max(), 0.8326),
        first_depletion=Prior(0.4, 0.4724),
        precision_shape=2,
        precision_rate=0.1,
    )


def integrate_states(model, r, k_t, first_depletion, q, process_sd):
    """The log likelihood of these parameters, and the probabilities that the last depletion is under 0.2 and 0.4."""
    [index], states = model.indices, (_EDGES[1:] + _EDGES[:-1]) / 2
    depletion, log_likelihood = np.exp(states), 0
    probabilities = np.exp(-(((states - np.log(first_depletion)) / process_sd) ** 2) / 2) / process_sd
    for catch_t, value in zip(model.catches_t, index.values, strict=True):
        expected = depletion + r * depletion * (1 - depletion) - catch_t / k_t
        updated = (
            probabilities * (expected > 0) * np.exp(-(((np.log(value / q / k_t) - states) / index.log_sd) ** 2) / 2)
        )
        if not (total := updated.sum()) > 1e-300:
            return -np.inf, 0, 0
        log_likelihood, updated = log_likelihood + np.log(total), updated / total
        alive = updated > 1e-12
        probabilities = (
            updated[alive] @ np.exp(-(((states - np.log(expected[alive, None])) / process_sd) ** 2) / 2) / process_sd
        )
    return log_likelihood, *np.interp(np.log([0.2, 0.4]), _EDGES[1:], updated.cumsum())


def posterior(model):
    """The median of r and the two risks, by importance sampling on Sobol points of an adapted Student's t."""
    priors = (model.r, model.k_t, model.first_depletion, model.indices[0].q)
    centres, spreads = np.log([prior.median for prior in priors]), np.array([prior.log_sd for prior in priors])
    mean, covariance = np.append(centres, np.log(0.25)), np.diag(np.append(spreads, 0.4) ** 2)
    for n_points in (2**12, 2**12, 2**13, 2**16):
        steps = stats.t.ppf(stats.qmc.Sobol(5, seed=n_points).random(n_points), 5)
        logs = mean + steps @ np.linalg.cholesky(1.3 * covariance).T
        with np.errstate(all="ignore"):
            results = np.array([integrate_states(model, *each) for each in np.exp(logs)])
        precisions = np.exp(-2 * logs[:, 4])
        log_prior = stats.norm.logpdf(logs[:, :4], centres, spreads).sum(axis=1) + np.log(precisions)
        log_prior += stats.gamma.logpdf(precisions, model.precision_shape, scale=1 / model.precision_rate)
        weights = special.softmax(results[:, 0] + log_prior - stats.t.logpdf(steps, 5).sum(axis=1))
        mean, covariance = weights @ logs, np.cov(logs.T, aweights=weights)
    r = np.exp(np.quantile(logs[:, 0], 0.5, weights=weights, method="inverted_cdf"))
    return round(float(r), 3), *(round(float(100 * each), 1) for each in weights @ results[:, 1:])


if __name__ == "__main__":
    print({stock: posterior(published_model(stock)) for stock in ("estuary", "sept_iles", "anticosti", "esquiman")})
