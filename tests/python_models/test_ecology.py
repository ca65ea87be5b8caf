import numpy as np
import polars as pl
import pytest
from scipy.optimize import minimize
from scipy.special import expit
from statsmodels.gam.api import GLMGam

from pandalus.notes.wording import worded
from pandalus.python_models.conditioning import full_reductions
from pandalus.python_models.distribution import concentration, inverse_distance
from pandalus.python_models.recruitment import design_and_penalty, fit_and_score, fit_penalized, spline_basis
from pandalus.python_models.reproduction import reproduction_days
from pandalus.settings.risk import Conditioning


def test_gini_is_half_the_relative_mean_difference():
    rng = np.random.default_rng(1)
    area, density = rng.uniform(1, 9, 40), rng.lognormal(0, 2, 40) * (rng.random(40) < 0.7)
    weights = area / area.sum()
    expected = weights @ abs(density[:, None] - density) @ weights / (2 * weights @ density)
    assert concentration(area, density, 0.95)[1] == pytest.approx(expected)
    assert concentration(area, np.ones(40), 0.95) == pytest.approx((0.95 * area.sum(), 0))


def test_inverse_distance():
    tows, nodes = np.array([[0.0, 0], [3, 0], [99, 0]]), np.array([[1.0, 0], [0, 0], [50, 0]])
    assert inverse_distance(tows, np.array([10.0, 20, 1e6]), nodes, 12, 20) == pytest.approx(
        [12, 10, np.nan], nan_ok=True
    )


def test_the_median_reduction_is_that_of_a_million_draws():
    assert full_reductions(Conditioning().model_dump(), 95) == pytest.approx([0.168, 0.085, 0.270], abs=6e-4)


def half_day(days, shares, event="spawning"):
    samples = pl.DataFrame({"day_of_year": days, "n_with": 100.0 * np.array(shares)}).with_columns(
        stock=pl.lit("s"), year=2000, event=pl.lit(event), n_females=100.0
    )
    return reproduction_days(samples, confidence_pct=95, max_interval_days=30).row(0, named=True)


def test_the_half_day_is_that_of_greatest_likelihood():
    days, shares = np.array([240, 255, 262, 270, 275, 290, 300]), np.array([0, 0.08, 0.2, 0.55, 0.6, 0.97, 1])

    def misfit(parameters):
        chance = expit((days - parameters[0]) / parameters[1])
        return -(shares * np.log(chance) + (1 - shares) * np.log1p(-chance)).sum()

    assert half_day(days, shares)["day_of_year"] == pytest.approx(minimize(misfit, [270, 6]).x[0], abs=0.01)


@pytest.mark.parametrize(
    ("shares", "event", "words"),
    [
        ([0.1, 0.5, 0.9], "spawning", "fewer than 4 samples"),
        ([0, 0.1, 0.2, 0.4], "spawning", "above 50% in every sample, or below it"),
        ([0, 0, 1, 1], "spawning", "during the transition"),
        ([0.4, 0.6, 0.3, 0.7], "spawning", "days wide"),
        ([0.02, 0.2, 0.8, 0.98], "hatching", "wrong direction"),
    ],
)
def test_a_half_day_that_the_samples_do_not_give_is_null(shares, event, words):
    row = half_day(250 + 10 * np.arange(len(shares)), shares, event)
    assert (row["day_of_year"], words in worded(row["reason"])) == (None, True)


def test_the_smooth_is_statsmodels_gam_at_the_same_penalty():
    rng = np.random.default_rng(2)
    x = rng.random((30, 2))
    y, splines = np.sin(4 * x[:, 0]) + rng.normal(0, 0.2, 30), spline_basis(x, 5)
    design, penalty = design_and_penalty(splines)
    coefficients, df, weight = fit_penalized(design, penalty, y)
    fit = GLMGam(y, np.ones((30, 1)), splines, alpha=[weight / 2] * 2).fit()
    assert design @ coefficients == pytest.approx(fit.fittedvalues, abs=1e-6)
    assert df == pytest.approx(fit.edf.sum(), abs=1e-6)


def test_the_gam_finds_a_dome_and_has_no_skill_on_noise():
    rng = np.random.default_rng(3)
    planted, noise = [], []
    for _ in range(60):
        x = rng.random((30, 2))
        y = 2 * np.sin(np.pi * x[:, 0]) + rng.normal(0, 0.3, 30)
        planted.append(fit_and_score(x[:, :1], y, 5)[0])
        noise.append(fit_and_score(x[:, 1:], y, 5)[0])
    assert np.mean([each["has_skill"] for each in planted]) >= 0.9
    assert np.mean([each["has_skill"] for each in noise]) <= 0.05
    assert np.median([each["skill"] for each in noise]) < 0
