"""Our sampler of the production model and NumPyro's NUTS, each compared with a quadrature.

After `pip install numpyro`, `python -m benchmarks.nuts` prints the table of docs/reference/production-model.md.
"""

import time
from collections.abc import Callable, Iterator

import jax
import jax.numpy as jnp
import numpy as np
import numpyro
from numpyro import distributions
from numpyro.infer import MCMC, NUTS

from pandalus.python_models.frames import Floats
from pandalus.python_models.production.model import ProductionModel
from pandalus.python_models.production.sampling import fit_production
from pandalus.reference.sources import markdown_table
from tests.support.production_reference import REFERENCE, published_model

_SEEDS = range(1, 9)
_LIMIT_DEPLETION = 0.2


def _schaefer(model: ProductionModel) -> None:
    """Schaefer's model in NumPyro.

    The states are sampled around the survey's values, since the survey says more about each than the year before does.
    """
    [index] = model.indices
    ln_r, ln_k, ln_first, ln_q = (
        numpyro.sample(name, distributions.Normal(np.log(prior.median), prior.log_sd))
        for name, prior in (
            ("ln_r", model.r),
            ("ln_k", model.k_t),
            ("ln_first", model.first_depletion),
            ("ln_q", index.q),
        )
    )
    precision = numpyro.sample("precision", distributions.Gamma(model.precision_shape, model.precision_rate))
    errors = numpyro.sample("errors", distributions.Normal(0, index.log_sd).expand([len(index.values)]))
    states = np.log(index.values) - ln_q - ln_k - errors
    depletion = numpyro.deterministic("depletion", jnp.exp(states))
    left = depletion * (1 + jnp.exp(ln_r) * (1 - depletion)) - model.catches_t / jnp.exp(ln_k)
    # This floor stands for "impossible", which has no gradient.
    medians = jnp.append(ln_first, jnp.log(jnp.maximum(left[:-1], 1e-6)))
    numpyro.factor("process", distributions.Normal(medians, precision**-0.5).log_prob(states).sum())
    numpyro.factor("last_catch", jnp.where(left[-1] > 0, 0, -100))


def _sample_with_nuts(model: ProductionModel, seed: int) -> Floats:
    chains = MCMC(
        NUTS(_schaefer), num_warmup=1000, num_samples=2000, num_chains=4, chain_method="sequential", progress_bar=False
    )
    chains.run(jax.random.PRNGKey(seed), model)
    return np.asarray(chains.get_samples()["depletion"][:, -1])


def _sample_with_pandalus(model: ProductionModel, seed: int) -> Floats:
    return fit_production(np.random.default_rng(seed), model).depletion[-1]


def _measure(last_depletion: Callable[[ProductionModel, int], Floats], stock: str) -> Iterator[str]:
    """Two cells of the table: the range of the risk over the seeds, and the seconds that one fit takes."""
    model, start = published_model(stock), time.perf_counter()
    risks_pct = [100 * np.mean(last_depletion(model, seed) < _LIMIT_DEPLETION) for seed in _SEEDS]
    yield f"{min(risks_pct):.1f} to {max(risks_pct):.1f}"
    yield f"{(time.perf_counter() - start) / len(_SEEDS):.1f}"


if __name__ == "__main__":
    numpyro.enable_x64()
    rows = [
        (stock, str(REFERENCE[stock][1]), *_measure(_sample_with_pandalus, stock), *_measure(_sample_with_nuts, stock))
        for stock in REFERENCE
    ]
    print(markdown_table(("Stock", "Quadrature (%)", "Ours (%)", "Time (s)", "NUTS (%)", "Time (s)"), rows))
