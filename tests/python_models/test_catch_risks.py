"""The forecast behind `catch_options`: its choice, its error and its risk."""

import numpy as np
import polars as pl
import pytest
from scipy import stats

from pandalus.python_models.catch_risks import catch_risks, hindcasts
from tests.support.folders import needs_real_data
from tests.support.real_production import GULF


def seasons_of(biomass_t, landings_t, cv_pct):
    """A stock whose limit is of the same biomass as its rule, so that each survey is the residual of the last."""
    return pl.DataFrame(
        {
            "season": range(1, len(biomass_t)),
            "before_t": biomass_t[:-1],
            "residual_t": biomass_t[1:],
            "landing_t": landings_t[1:],
        }
    ).with_columns(stock=pl.lit("a"), year=pl.max("season"), residual_cv_pct=cv_pct, before_cv_pct=cv_pct)


def risk(seasons, catch_t, limit_t, **options):
    last = seasons.tail(1).select("stock", "year", biomass_t="residual_t", cv_pct="residual_cv_pct")
    years = last.with_columns(
        limit_biomass_t="biomass_t",
        limit_cv_pct="cv_pct",
        lrp=limit_t,
        usr=2 * limit_t,
        catches_t=[catch_t],
        recruits_t=None,
    )
    return catch_risks(years, seasons, survival_years=5, draws=20_000, seed=1, **options).row(0, named=True)


def test_a_stock_that_follows_its_survival_keeps_that_forecast():
    landings_t, biomass_t = np.tile([100.0, 500.0], 8), [1200.0]
    for landing_t in landings_t[1:]:
        biomass_t.append(1.3 * biomass_t[-1] - landing_t)
    row = risk(seasons_of(biomass_t, landings_t, 1.0), 200.0, 1.0)
    assert (row["forecast"], row["n_hindcasts"]) == ("survival", 10)
    assert row["residual_t"] == pytest.approx(1.3 * biomass_t[-1] - 200, rel=0.001)


def test_the_risk_of_a_simulated_random_walk_is_that_of_its_true_steps():
    rng, step_sd, survey_sd = np.random.default_rng(7), 0.2, 0.1
    surveys_t = 1000 * np.exp(np.cumsum(rng.normal(0, step_sd, 1500)) + rng.normal(0, survey_sd, 1500))
    seasons = seasons_of(surveys_t, np.zeros(1500), 100 * survey_sd)
    row, true_sd = risk(seasons, 0.0, 0.8 * surveys_t[-1]), np.hypot(step_sd, survey_sd)
    assert (row["forecast"], row["forecast_log_sd"]) == ("last_value", pytest.approx(true_sd, rel=0.06))
    assert row["below_limit_pct"] == pytest.approx(100 * stats.norm.cdf(np.log(0.8) / true_sd), abs=2.5)
    assert risk(seasons, 0.0, 1.0, as_published=True)["forecast"] == "survival"


def test_too_short_a_past_is_not_scored():
    row = risk(seasons_of(np.linspace(1000, 500, 10), np.full(10, 50.0), 10.0), 50.0, 100.0)
    assert (row["forecast"], row["n_hindcasts"], row["is_scored"]) == ("survival", 4, False)


@needs_real_data
@pytest.mark.parametrize("stock", ["sept_iles", "anticosti", "esquiman"])
def test_the_real_shrimp_are_forecast_by_their_last_value(stock):
    survey = pl.read_csv(GULF / "survey_biomass.csv").filter(stock=stock).group_by("year").agg(pl.sum("biomass_t"))
    years = (
        survey.join(pl.read_csv(GULF / "landings.csv").filter(stock=stock), on="year")
        .sort("year")
        .cast({"biomass_t": float})
    )
    seasons, last_t = seasons_of(years["biomass_t"], years["landings_t"], 20.0), years["biomass_t"][-1]
    assert hindcasts(seasons, 5).favours_last_value
    # A stock that is at its limit is as likely as not to be under it, whatever it did in earlier years.
    row = risk(seasons, 0.0, last_t)
    assert row["below_limit_pct"] == pytest.approx(50, abs=4)
    assert row["residual_t"] < 1.15 * last_t


@pytest.mark.parametrize("cv_pct", [1.0, 50.0])
def test_a_noisier_survey_does_not_forecast_a_higher_survival(cv_pct):
    seasons = seasons_of([1000.0, 1000.0, 1000.0], [100.0] * 3, cv_pct)
    year = {"stock": "a", "year": 2, "biomass_t": 1000.0, "limit_biomass_t": 1000.0, "lrp": 1.0, "usr": 2.0}
    year |= {"cv_pct": cv_pct, "limit_cv_pct": cv_pct, "catches_t": [0.0], "recruits_t": 0.0, "recruits_sd_t": None}
    row = catch_risks(pl.DataFrame([year]), seasons, survival_years=5, draws=20_000, seed=1).row(0, named=True)
    assert (row["survival"], row["next_biomass_t"]) == pytest.approx((1.1, 1100), rel=0.02)
