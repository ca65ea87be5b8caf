"""The production model against other programs' fits, an independent calculation, and simulated truth."""

from dataclasses import replace

import numpy as np
import polars as pl
import pytest
from pytest import approx
from scipy import stats

from pandalus.notes.wording import worded
from pandalus.python_models.harvest_rules import HarvestRule, ReferencePoints
from pandalus.python_models.production.checks import fit_checks, has_converged
from pandalus.python_models.production.closed_loop import (
    LoopOutcome,
    ManagementProcedure,
    performance,
    run_loop,
)
from pandalus.python_models.production.model import Index, Prior, ProductionModel, after_growth, bmsy_over_k
from pandalus.python_models.production.observation import ObservationModel, fit_observation_model
from pandalus.python_models.production.projections import (
    ModelPoints,
    OperatingModel,
    draw_operating_model,
    project_catch,
)
from pandalus.python_models.production.sampling import fit_production, pareto_k
from pandalus.python_models.production.sensitivity import sensitivity
from pandalus.python_models.production.summaries import parameter_rows
from pandalus.python_models.randomness import random_generator
from pandalus.python_models.rule_shapes import ExploitationRates
from pandalus.python_models.tac import TacRule
from tests.support.folders import REAL, needs_real_data
from tests.support.production_accuracy import coverage_pct, with_peels
from tests.support.production_reference import REFERENCE, published_model
from tests.support.real_production import GULF, albacore, gulf_model, swordfish
from tests.support.simulated_stocks import simulated_stock


def fitted(model, draws=4000):
    return fit_production(np.random.default_rng(1), model, draws)


def medians(fit):
    return {row["parameter"]: row["median"] for row in parameter_rows(fit)} | {"b_bmsy": np.median(fit.b_bmsy[-1])}


@pytest.mark.ci
@needs_real_data
def test_swordfish_is_jabba_s_under_its_prior_of_q_and_not_under_ours():
    stored = dict(pl.read_csv(REAL / "jabba-swordfish/results_scenario2.csv")[:, :2].rows())
    names = {"k_t": "K", "r": "r", "msy_t": "MSY", "b_bmsy": "B_Bmsy.cur"}
    theirs, ours = (medians(fitted(swordfish(flat_in_q), 1000)) for flat_in_q in (True, False))
    assert {name: theirs[name] for name in names} == approx({name: stored[key] for name, key in names.items()}, rel=0.1)
    assert ours["k_t"] > 1.3 * stored["K"]


@needs_real_data
def test_albacore_s_msy_is_within_spict_s_interval():
    spict = pl.read_csv(REAL / "production-classic/published_spict_albacore.csv")
    row = spict.filter(case="albacore_default", quantity="MSYs").row(0, named=True)
    assert row["lower"] < medians(fitted(albacore()))["msy_t"] < row["upper"]


@pytest.mark.parametrize("stock", REFERENCE)
@pytest.mark.parametrize("seed", [3, *(pytest.param(seed, marks=pytest.mark.ci) for seed in (1, 2, 4, 5, 6, 7, 8))])
def test_each_published_stock_has_the_posterior_of_a_quadrature(stock, seed):
    fit, (r, *risks_pct) = (
        fit_production(random_generator(seed, f"{stock} fit", 2021), published_model(stock)),
        REFERENCE[stock],
    )
    assert has_converged(fit)
    assert np.median(fit.parameters.r) == approx(r, rel=0.025)
    assert list(ModelPoints().risks_pct(fit.b_bmsy[-1]).values()) == approx(risks_pct, abs=2)


@pytest.mark.parametrize("shape", [0.2, 0.9])
def test_the_tail_of_the_weights_is_measured_and_a_heavy_one_is_no_fit(shape):
    assert pareto_k(stats.genpareto.rvs(shape, size=100_000, random_state=1)) == approx(shape, abs=0.15)
    assert has_converged(replace(fitted(steady_model(NOISE[:5]), 1000), pareto_k=shape)) == (shape < 0.7)


@pytest.mark.parametrize(
    ("stock", "said"),
    [("anticosti", "and the median biomass is in the cautious zone"), ("esquiman", "is in the healthy zone")],
)
def test_a_status_that_rests_on_the_prior_of_q_says_so(stock, said):
    checks, notes = sensitivity(fitted(published_model(stock), 1000), ModelPoints(), lambda model: fitted(model, 1000))
    assert said in worded(notes)
    assert min(check.value for check in checks) < REFERENCE[stock][1] / 2


def test_a_status_that_no_assumption_moves_has_no_note():
    model = steady_model(NOISE, indices=[Index("survey", 500 * np.exp(NOISE), 0.2)])
    [check], notes = sensitivity(fitted(model, 1000), ModelPoints(), lambda model: fitted(model, 1000))
    assert (check.name, check.value, notes) == ("critical_pct_with_fitted_error", 0, [])


@pytest.mark.parametrize("shape", [0.6, 1, 2, 3])
def test_the_posterior_is_that_of_weighting_plain_simulations(shape):
    catches_t, index = np.array([300.0, 350, 250, 200]), np.array([700, np.nan, 400, 300])
    priors = Prior(0.6, 0.3), Prior(1000, 0.3), Prior(0.7, 0.2)
    model = ProductionModel(2000, catches_t, [Index("survey", index, 0.4, Prior(1, 0.2))], *priors, 3, 0.3, shape)
    rng, n = np.random.default_rng(2), 300_000
    r, k_t, first, q = (rng.lognormal(np.log(each.median), each.log_sd, n) for each in (*priors, Prior(1, 0.2)))
    sd, median_t, weights = rng.gamma(3, 1 / 0.3, n) ** -0.5, first * k_t, np.ones(n)
    for catch_t, value in zip(catches_t, index, strict=True):
        biomass_t = rng.lognormal(np.log(median_t), sd)
        weights *= 1 if np.isnan(value) else stats.norm.pdf(np.log(value / q / biomass_t) / 0.4)
        m = shape + 1e-7
        median_t = biomass_t + r / (m - 1) * biomass_t * (1 - (biomass_t / k_t) ** (m - 1)) - catch_t
        weights, median_t = weights * (median_t > 0), np.maximum(median_t, 1e-9)
    fit = fitted(model, 10_000)
    given = fit.parameters
    pairs = (given.r, r), (given.k_t, k_t), (given.process_sd, sd), (fit.depletion[-1] * given.k_t, biomass_t)
    for ours, plain in pairs:
        expected = np.quantile(plain, [0.1, 0.5, 0.9], weights=weights, method="inverted_cdf")
        assert np.quantile(ours, [0.1, 0.5, 0.9]) == approx(expected, rel=0.03)


@pytest.mark.parametrize("shape", [0.5, 1, 1.188, 2, 4])
def test_bmsy_and_hmsy_are_at_the_top_of_the_curve(shape):
    depletion = np.linspace(0.001, 1, 100_000)
    surplus = after_growth(depletion, 0.4, shape) - depletion
    best = depletion[surplus.argmax()]
    assert (best, surplus.max() / best) == approx((bmsy_over_k(shape), 0.4 / shape), rel=1e-3)


@pytest.mark.thorough
def test_intervals_cover_stocks_that_are_simulated_from_the_priors():
    assert 90 <= coverage_pct(seed=1, n_stocks=60)["all years"] <= 98


@pytest.mark.ci
def test_a_fit_is_seeded():
    model, _ = simulated_stock(np.random.default_rng(3))
    assert np.array_equal(fitted(model, 1000).depletion, fitted(model, 1000).depletion)


@pytest.mark.ci
def test_a_parameter_that_the_data_cannot_tell_is_said_to_be_the_prior_s():
    model, _ = simulated_stock(np.random.default_rng(3))
    # With no catch to give a scale and no prior of q, nothing tells K.
    blind = replace(model, catches_t=0 * model.catches_t, indices=[replace(model.indices[0], q=None)])
    informed, uninformed = (
        {row["parameter"]: row for row in parameter_rows(fitted(each, 2000))}["k_t"] for each in (model, blind)
    )
    assert (informed["is_from_prior"], uninformed["is_from_prior"]) == (False, True)
    assert [uninformed[end] for end in ("median", "low", "high")] == approx(
        [uninformed[f"prior_{end}"] for end in ("median", "low", "high")], rel=0.15
    )


def steady_model(values, **changes):
    """A stock that its priors hold at 500 t, with little process error."""
    priors = Prior(0.4, 0.01), Prior(1000, 0.01), Prior(0.5, 0.01)
    index = Index("survey", 500 * np.exp(values), 0.2, Prior(1, 0.01))
    return replace(ProductionModel(1990, np.full(len(values), 100.0), [index], *priors, 100, 0.01), **changes)


ZERO = np.zeros((1, 1))
NOISE = 0.2 * np.random.default_rng(4).standard_normal(30)


@pytest.mark.parametrize(
    ("model", "failed"),
    [
        (steady_model(NOISE), set()),
        (steady_model(NOISE + 0.3), {"bias"}),
        (steady_model(np.sort(NOISE - NOISE.mean())), {"runs"}),
    ],
)
def test_a_check_fails_on_its_fault_alone(model, failed):
    checks = fit_checks(*with_peels(model, n_peels=2, draws=1000))
    assert {check.name for check in checks if check.is_passed is False} == failed
    assert all(check.failure for check in checks if check.name in failed)


def test_catches_that_no_such_stock_could_give_are_no_fit():
    fit = fitted(steady_model(NOISE[:5], catches_t=np.full(5, 5000.0)), 1000)
    assert "effective_draws" in [check.name for check in fit_checks(fit, []) if check.failure]
    assert not has_converged(replace(fitted(steady_model(NOISE), 1000), r_hat=1.1))


def test_a_peel_that_did_not_converge_is_not_called_outside():
    fit, [peel] = with_peels(steady_model(NOISE), 1, 1000)
    assert [each.name for each in fit_checks(fit, [replace(peel, r_hat=2)]) if each.failure] == ["peels_unconverged"]


def test_a_late_change_of_catchability_shows_in_the_peels_and_hindcasts():
    values = NOISE / 4 - np.log(4) * (np.arange(30) >= 27)
    model = steady_model(values, k_t=Prior(1000, 0.5), precision_shape=2, precision_rate=0.02)
    checks = {check.name: check for check in fit_checks(*with_peels(model, 3, 1000), max_mase=1)}
    assert (checks["peels_outside"].is_passed, checks["mase"].is_passed) == (False, False)
    assert checks["rho_b_bmsy"].value > 0.2


@needs_real_data
def test_the_sampler_converges_on_each_real_stock():
    stocks = pl.read_csv(GULF / "landings.csv")["stock"].unique()
    assert [has_converged(fitted(gulf_model(stock), 1000)) for stock in stocks] == [True] * 3


def deterministic_stock(first_depletion, shape=2, n_years=30):
    """One stock of r 0.4 and K 1000 t, with no process error."""
    start = np.array([first_depletion])
    return OperatingModel(2000, np.array([0.4]), np.array([1000.0]), shape, start, start, np.ones((n_years, 1)), 0.9)


def at_rate(rate):
    return lambda year: HarvestRule(shape=ExploitationRates([0], [rate]), tonnes_per_unit=1)


def test_a_fixed_catch_replaces_the_option_in_its_year_alone():
    rows = list(project_catch(deterministic_stock(0.5, n_years=3), 50, ModelPoints(), fixed_catches_t={2000: 200}))
    assert [row["year_catch_t"] for row in rows] == [200, 50, 50, None]
    assert [row["biomass_t"] for row in rows[:3]] == approx([500, 500 + 100 - 200, 400 + 96 - 50])


def test_a_projection_by_hand():
    rows = list(project_catch(deterministic_stock(0.1, n_years=4), 0, ModelPoints()))
    assert [row["b_bmsy"] for row in rows[:3]] == approx([0.2, 0.272, 2 * 0.136 * (1 + 0.4 * 0.864)])
    assert [(row["year"], row["below_limit_pct"]) for row in rows[2:4]] == [(2002, 100), (2003, 0)]
    assert rows[0]["years_to_rebuild"] == 3
    rows = list(project_catch(deterministic_stock(0.1, n_years=4), 80, ModelPoints()))
    assert [row["shortfall_pct"] for row in rows] == [0, 0, 100, 100, 100]
    assert rows[2]["b_bmsy"] == approx(2 * 0.056 * (1 + 0.4 * 0.944 - 0.9))
    assert rows[0]["years_to_rebuild"] is None


def test_a_stock_far_above_k_falls_in_a_projection_as_it_does_in_the_fit():
    assert [row["b_bmsy"] for row in project_catch(deterministic_stock(3, n_years=1), 0, ModelPoints())] == approx(
        [6, 2 * after_growth(3, 0.4, 2)]
    )
    assert [row["b_bmsy"] for row in project_catch(deterministic_stock(4, n_years=1), 0, ModelPoints())] == [8, 0.002]


def test_recent_productivity_carries_on_the_last_years_decline():
    values = np.r_[np.zeros(25), -0.2 * np.arange(1, 6)]
    fit = fitted(steady_model(values, catches_t=np.r_[np.full(25, 100.0), np.zeros(5)], precision_shape=2), 1000)
    usual, recent = (draw_operating_model(np.random.default_rng(1), fit, 10, recent_years=years) for years in (0, 5))
    assert np.log(usual.process_errors).mean() == approx(0, abs=0.01)
    assert np.log(recent.process_errors).mean() == approx(fit.deviations[-5:].mean(), abs=0.01)
    assert np.log(recent.process_errors).mean() < -0.2


@pytest.mark.parametrize("shape", [1, 2, 3])
@pytest.mark.parametrize("start_b_bmsy", [1, 0.5])
def test_with_no_error_hmsy_takes_a_stock_to_bmsy_and_holds_it(shape, start_b_bmsy):
    exact = ObservationModel(ZERO, np.ones(1), np.zeros(1), ZERO, np.array([np.nan]), ZERO)
    rule, futures = (
        ManagementProcedure(exact, at_rate(0.4 / shape)),
        deterministic_stock(start_b_bmsy * bmsy_over_k(shape), shape, 150),
    )
    outcome = run_loop(np.random.default_rng(1), futures, rule, 0)
    held = slice(None) if start_b_bmsy == 1 else slice(-5, None)
    assert outcome.b_bmsy[held] == approx(1)
    assert outcome.catches_t[held] == approx(0.4 / shape * 1000 * bmsy_over_k(shape))


def test_an_observation_model_recovers_its_multiples_and_errors():
    rng, covariance = np.random.default_rng(5), np.array([[0.04, 0.03], [0.03, 0.09]])
    biomass_t, powers, errors = rng.lognormal(6, 1, 4000), np.array([1, 0.5]), [np.zeros((2, 1))]
    planted = ObservationModel(np.log([[2], [7]]), powers, np.array([0, 0.7]), covariance, np.zeros(2), errors[0])
    while len(errors) < len(biomass_t):
        errors.append(planted.next_errors(rng, errors[-1]))
    values = planted.values(biomass_t, np.hstack(errors))
    values[0, 5] = values[1, -1] = np.nan
    found = fit_observation_model(values, powers, biomass_t[:, None])
    assert np.exp(found.ln_q) == approx(np.array([[2], [7]]), rel=0.04)
    assert found.autocorrelations == approx([0, 0.7], abs=0.04)
    assert found.covariance == approx(covariance, rel=0.1)
    assert found.last_errors[:, 0] == approx([errors[-1][0, 0], 0.7 * errors[-2][1, 0]], abs=0.04)


def test_the_errors_of_a_loop_start_from_the_last_one_seen():
    doubled = ObservationModel(ZERO, np.ones(1), np.array([0.5]), ZERO, np.array([2000.0]), np.log([[2.0]]))
    outcome = run_loop(
        np.random.default_rng(1),
        deterministic_stock(1, n_years=3),
        ManagementProcedure(doubled, at_rate(0)),
        0,
    )
    assert outcome.indices.ravel() == approx(1000 * 2 ** np.array([1, 0.5, 0.25]))


def test_the_loop_lifts_the_cap_when_the_part_under_the_limit_is_critical():
    rule = HarvestRule(ReferencePoints(100, 200), ExploitationRates([0], [0.1]), tonnes_per_unit=1)
    procedure = ManagementProcedure(None, lambda year: rule, tac=TacRule(5, 15, [2000], 1))
    indices = np.array([[500.0, 500.0], [150.0, 50.0]])
    assert procedure.tacs_t(indices, np.array([100.0, 100.0]), 2000).tolist() == [85, 50]


def test_performance_by_hand():
    catches_t = np.array([[10.0, 0], [20, 0], [10, 20]])
    b_bmsy = np.array([[0.1, 0.1], [1, 0.3], [0.5, 0.5], [0.9, 0.6]])
    assert performance(LoopOutcome(None, catches_t, catches_t, b_bmsy), ModelPoints(), near_years=1) == approx(
        {
            "below_limit_pct": 100 / 6,
            "worst_year_pct": 50,
            "ever_below_limit_pct": 50,
            "healthy_pct": 100 / 3,
            "near_catch_t": 5,
            "long_catch_t": 12.5,
            "catch_change_pct": 80,
            "closed_pct": 100 / 3,
            "first_tac_t": 5,
            "years_to_rebuild": 2,
        }
    )
