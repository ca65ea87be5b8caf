"""Stocks simulated from the production model's priors, by code that shares nothing with the product's."""

import numpy as np

from pandalus.python_models.production.model import Index, Prior, ProductionModel

PRIORS = {"r": Prior(0.5, 0.5), "k_t": Prior(100_000, 0.8326), "first_depletion": Prior(0.4, 0.4724)}
Q, INDEX_SD = Prior(0.9578, 0.2936), 0.25


def simulated_stock(rng, n_years=32, top_rate=0.3):
    """A model, and its true B/Bmsy. Each catch is a share of the last index, as a manager would set it."""
    while True:
        r, k_t, first, q = (rng.lognormal(np.log(each.median), each.log_sd) for each in (*PRIORS.values(), Q))
        process_sd = rng.gamma(2, 1 / 0.1) ** -0.5
        rates = np.linspace(*rng.uniform(0.03, top_rate, 2), n_years)
        median_t, years = first * k_t, []
        for rate in rates:
            biomass_t = rng.lognormal(np.log(median_t), process_sd)
            index = rng.lognormal(np.log(q * biomass_t), INDEX_SD)
            catch_t = rate * (years[-1][1] if years else index)
            years.append((biomass_t, index, catch_t))
            if (median_t := biomass_t + r * biomass_t * (1 - biomass_t / k_t) - catch_t) <= 0:
                break
        else:
            biomass_t, index, catches_t = np.array(years).T
            model = ProductionModel(
                1990, catches_t, [Index("survey", index, INDEX_SD, Q)], **PRIORS, precision_shape=2, precision_rate=0.1
            )
            return model, biomass_t / (k_t / 2)
