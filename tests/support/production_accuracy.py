"""`python -m tests.support.production_accuracy` prints the tables of docs/reference/production-model.md."""

from collections import Counter

import numpy as np
import polars as pl

from pandalus.python_models.production.checks import fit_checks
from pandalus.python_models.production.projections import draw_operating_model
from pandalus.python_models.production.sampling import fit_production
from pandalus.python_models.production.summaries import parameter_rows
from pandalus.reference.sources import markdown_table
from tests.support.folders import REAL
from tests.support.real_production import GULF, albacore, gulf_model, swordfish
from tests.support.simulated_stocks import simulated_stock

LEVELS = (0.5, 0.025, 0.975)


def with_peels(model, n_peels=5, draws=4000):
    """A fit of the model, and fits without its last year, its last two, and so on."""
    years = model.years[::-1][: n_peels + 1]
    fit, *peels = (fit_production(np.random.default_rng(year), model.up_to(year), draws) for year in years)
    return fit, peels


def coverage_pct(seed, n_stocks):
    """How often the 95% interval of B/Bmsy holds the truth, over simulated stocks."""
    rng, covered = np.random.default_rng(seed), []
    for _ in range(n_stocks):
        model, truth = simulated_stock(rng)
        low, high = np.quantile(fit_production(rng, model, 1000).b_bmsy, LEVELS[1:], axis=1)
        covered.append((low < truth) & (truth < high))
    return {"all years": 100 * np.mean(covered), "the last year": 100 * np.mean(covered, axis=0)[-1]}


def count_failures(seed, n_stocks):
    """The number of simulated stocks that fail each diagnostic, and that fail any."""
    rng, failed = np.random.default_rng(seed), Counter()
    for _ in range(n_stocks):
        checks = fit_checks(*with_peels(simulated_stock(rng)[0], draws=1000))
        names = [check.name for check in checks if check.is_passed is False]
        failed.update([*names, "any"] if names else [])
    return failed


def forecast_rows():
    """Each survey of 2022 and 2023 against the model that was fitted to 2021, and against the survey of 2021."""
    for stock in ("sept_iles", "anticosti", "esquiman"):
        model, rng = gulf_model(stock), np.random.default_rng(1)
        [index], fit = model.indices, fit_production(rng, model.up_to(2021), 20_000)
        quantiles = {}
        for recent_years in (0, 5):
            depletions, _ = draw_operating_model(rng, fit, 1, recent_years=recent_years).simulate(
                model.catches_t[-2:-1]
            )
            surveys = depletions * fit.parameters.q * fit.parameters.k_t * rng.lognormal(0, 0.25, depletions.shape)
            quantiles[recent_years] = np.quantile(surveys, LEVELS, axis=1).T
        for year_number, observed in enumerate(index.values[-2:]):
            cells = [
                f"{median / observed - 1:+.0%}, {'hit' if low < observed < high else '**miss**'}"
                for median, low, high in (each[year_number] for each in quantiles.values())
            ]
            yield stock, str(2022 + year_number), *cells, f"{index.values[-3] / observed - 1:+.0%}"


def parameter_quantiles(model):
    fit = fit_production(np.random.default_rng(1), model)
    rows = {row["parameter"]: [row["median"], row["low"], row["high"]] for row in parameter_rows(fit)}
    return rows | {"b_bmsy": np.quantile(fit.b_bmsy[-1], LEVELS)}


def differences_from_jabba():
    names = ("r", "k_t", "q", "msy_t", "b_bmsy")
    jabba = {row[1]: row[3:6] for row in pl.read_csv(GULF / "computed_here_jabba.csv").rows()}
    stored = {row[0]: row[1:] for row in pl.read_csv(REAL / "jabba-swordfish/results_scenario2.csv").rows()}
    of_swordfish = [stored.get(key) for key in ("r", "K", "q", "MSY", "B_Bmsy.cur")]
    for label, model, theirs in (
        ("Sept-Îles to 2023", gulf_model("sept_iles"), [jabba[key] for key in ("r", "K", "q", "MSY", "BtoBmsy")]),
        ("Swordfish, with a prior that is flat in q", swordfish(flat_in_q=True), of_swordfish),
        ("Swordfish, with ours, which is flat in ln q", swordfish(flat_in_q=False), of_swordfish),
    ):
        ours = parameter_quantiles(model)
        pairs = [other and np.divide(ours[name], other) - 1 for name, other in zip(names, theirs, strict=True)]
        yield label, *("" if each is None else "{:+.0%} ({:+.0%}, {:+.0%})".format(*each) for each in pairs)


if __name__ == "__main__":
    print(markdown_table(("Against JABBA", "r", "K", "q", "MSY", "B/Bmsy"), differences_from_jabba()))
    print("Albacore's MSY:", parameter_quantiles(albacore())["msy_t"], end="\n\n")
    print(markdown_table(("Stock", "Survey", "Usual productivity", "Recent", "The survey of 2021"), forecast_rows()))
    print("Coverage of 500 simulated stocks:", coverage_pct(seed=2, n_stocks=500))
    print("Failures among 200:", count_failures(seed=3, n_stocks=200))
