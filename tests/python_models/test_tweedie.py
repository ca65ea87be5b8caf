import numpy as np
import polars as pl
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf
from pytest import approx

from pandalus.notes.wording import worded
from pandalus.python_models.cpue import standardize_cpue
from pandalus.python_models.cpue_factors import with_factors
from tests.support.folders import REAL, needs_real_data

TRUE_CPUE = 100 * np.exp(np.sin(np.arange(6)) / 2)
POWER, DISPERSION = 1.4, 15


def simulated(seed, size=900, vessel_year_sd=0.0):
    """Sets of 15 vessels that move deeper over the years. At 200 m, the mean CPUE is `TRUE_CPUE`."""
    rng = np.random.default_rng(seed)
    year, vessel = rng.integers(0, 6, size), rng.integers(0, 15, size)
    depth_m = np.round(rng.normal(170 + 12 * year, 40), -1)
    luck = rng.normal(-(vessel_year_sd**2) / 2, vessel_year_sd, (15, 6))[vessel, year]
    mean = TRUE_CPUE[year] * np.exp((depth_m - 200) / 200 - ((depth_m - 200) / 150) ** 2 + luck)
    n_schools = rng.poisson(mean ** (2 - POWER) / (DISPERSION * (2 - POWER)))
    cpue = rng.gamma(n_schools * (2 - POWER) / (POWER - 1), DISPERSION * (POWER - 1) * mean ** (POWER - 1))
    columns = {"year": 2000 + year, "vessel_id": vessel.astype(str), "depth_m": depth_m, "month": 1 + vessel % 3}
    return pl.DataFrame({"stock": "a", **columns, "cpue": cpue})


def fit(rows, factors=("depth_m",), **options):
    options = {"tweedie_power": POWER, "degrees": {"depth_m": 2}} | options
    return standardize_cpue(
        rows, ["a"], {"depth_m": "200"}, factors=list(factors), confidence_pct=95, family="tweedie", **options
    )


def row_by_row(rows):
    formula = "cpue ~ 0 + C(year) + I(depth_m - 200) + I((depth_m - 200) ** 2)"
    return smf.glm(formula, rows.to_pandas(), family=sm.families.Tweedie(var_power=POWER)).fit(tol=1e-12)


def test_the_fit_equals_a_row_by_row_fit():
    rows = simulated(1).drop("vessel_id")
    ours, plain = fit(rows), row_by_row(rows)
    assert (rows["cpue"] == 0).mean() > 0.15
    assert ours.index["cpue"].to_list() == approx(np.exp(plain.params.to_numpy()[:6]), rel=1e-6)
    assert np.sqrt(np.log1p((ours.index["se"] / ours.index["cpue"]) ** 2)).to_list() == approx(
        list(plain.bse[:6]), rel=1e-4
    )
    assert ours.coefficients.filter(factor="depth_m")["estimate"].to_list() == approx(list(plain.params[6:]), rel=1e-5)
    assert ours.anova["sum_of_squares"][-1] == approx(plain.deviance) and ours.models["residual_variance"][0] == approx(
        plain.scale
    )

    effect = pl.Series(plain.model.exog[:, 6:] @ plain.params.to_numpy()[6:])
    expected = (
        rows.with_columns(effect=effect - effect.mean()).group_by("year").agg(pl.mean("effect").exp()).sort("year")
    )
    assert ours.steps.filter(factor="depth_m")["influence"].to_list() == approx(expected["effect"].to_list(), rel=1e-5)


def test_clustered_errors_are_near_those_of_leaving_out_each_vessel():
    rows = simulated(2, vessel_year_sd=0.5)
    whole = fit(rows).index
    without = np.log([fit(rows.filter(pl.col("vessel_id") != each)).index["cpue"] for each in set(rows["vessel_id"])])
    jackknife = np.sqrt(((without - np.log(whole["cpue"].to_numpy())) ** 2).sum(axis=0))
    assert (np.log(whole["high"] / whole["cpue"]) / whole["t_score"]).to_list() == approx(jackknife, rel=0.25)


def test_the_power_is_estimated_if_it_is_not_given():
    assert fit(simulated(3, 3000), tweedie_power=None).models["tweedie_power"][0] == approx(POWER, abs=0.03)


@pytest.mark.ci
def test_the_intervals_cover_the_simulated_truth():
    indices = pl.concat(fit(simulated(seed, vessel_year_sd=0.3)).index for seed in range(100, 180))
    truth = np.tile(TRUE_CPUE, 80)
    assert 0.92 <= ((indices["low"] < truth) & (indices["high"] > truth)).mean() <= 0.98
    assert (indices["cpue"] / truth).mean() == approx(1, abs=0.03)


def test_a_vessel_that_never_caught_any_does_not_pull_the_average_vessel_to_zero():
    rows = simulated(4)
    unlucky = rows.head(20).with_columns(vessel_id=pl.lit("unlucky"), cpue=0.0)
    without, ours = (fit(each, ["vessel_id", "depth_m"]) for each in (rows, pl.concat([rows, unlucky])))
    assert ours.index.equals(without.index) and "observations (20)" in worded(ours.models["caveats"][0])


def test_a_model_that_cannot_be_fitted_says_why():
    rows = simulated(5)
    with pytest.raises(ValueError, match="tweedie"):
        standardize_cpue(rows, ["a"], {}, factors=[], confidence_pct=95)
    numbered = pl.concat([rows] * 15).with_row_index("remark").filter(pl.col("cpue") > 0)
    assert "too many effects" in worded(fit(numbered, ["remark"]).models["reason"][0])
    assert "confounded" in worded(fit(rows, ["vessel_id", "month"]).models["reason"][0])


def test_numbers_fall_in_the_class_that_their_decimals_say():
    observations = pl.DataFrame({"observation_id": [1, 2, 3], "month": [3, 4, 12]})
    rows = pl.DataFrame({"observation_id": [1, 2, 3], "depth_m": [24.9, 25, None], "moon": [0.3, 0.29, -0.01]})
    classed = with_factors(
        observations, lambda: rows, factors=["quarter", "depth_m", "moon"], class_widths={"depth_m": 25.0, "moon": 0.1}
    )
    assert classed.sort("month").select("quarter", "depth_m", "moon").rows() == [
        (1, 0, 0.3),
        (2, 25, 0.2),
        (4, None, -0.1),
    ]


@needs_real_data
def test_the_swordfish_deviances_are_the_published_ones():
    sets, published = (
        pl.read_csv(REAL / "swordfish-logbook" / name) for name in ("sets.csv", "published_deviance.csv")
    )
    rows = sets.select("year", stock=pl.lit("a"), cpue=1000 * pl.col("swordfish_kg") / pl.col("hooks"))
    explained, residual = fit(rows, [], tweedie_power=1.3).anova["sum_of_squares"]
    assert [explained + residual, residual] == approx(published["deviance"][:2].to_list(), rel=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_with_vessels_as_a_factor_the_errors_of_a_small_fleet_are_near_those_of_a_lognormal(seed):
    """Each vessel's own effect rests on that vessel alone, and must add nothing to the jackknife."""
    rng = np.random.default_rng(seed)
    year, vessel = np.arange(324) % 3, np.arange(324) // 54
    cpue = 100 * np.exp(vessel / 10 - year / 10 + rng.normal(0, 0.22, 324))
    rows = pl.DataFrame({"stock": "a", "year": 2000 + year, "vessel_id": vessel.astype(str), "cpue": cpue})
    tweedie, lognormal = (
        standardize_cpue(rows, ["a"], {}, factors=["vessel_id"], confidence_pct=95, family=family).index["se"].to_list()
        for family in ("tweedie", "lognormal")
    )
    assert tweedie == approx(lognormal, rel=0.2)
