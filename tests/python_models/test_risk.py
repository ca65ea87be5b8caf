import numpy as np
import polars as pl
import pytest
from scipy import stats

from pandalus.python_models.adopted_rules import AdoptedRules
from pandalus.python_models.hyperstability import hyperstability
from pandalus.python_models.npue_errors import npue_errors
from pandalus.python_models.risk import advice_risk
from pandalus.python_models.sampling_errors import IndicatorSimulation
from tests.support.folders import PUBLISHED, query

KEY = {"stock": pl.lit("s"), "year": pl.lit(2000, pl.Int64)}
POINTS = pl.DataFrame({"stock": "s", "from_year": 2000, "lrp": 0.8, "usr": 1.2})
LINES = pl.DataFrame(
    {"zone": ["critical", "cautious", "healthy"], "stock": "s", "from_year": 2000, "intercept_t": 0.0, "slope_t": 100.0}
)


def indices(sexes, correlation=0.0):
    return pl.DataFrame(
        {
            "sex": sexes,
            "index": "abundance",
            "basis": "survey",
            "standardized": 1.0,
            "weight": 1.0,
            "cv_pct": 30.0,
            "correlation": correlation,
        }
    ).with_columns(**KEY, n_stations=pl.lit(None, pl.Int64), is_in_reference_mean=False)


def drawn_from(given, seed=1, widening=1):
    quantiles = IndicatorSimulation(100_000, seed, widening).quantiles(given)
    return pl.concat(pl.DataFrame({"year": year, "main_indicator": values}) for year, values in quantiles.items())


def risk_of(given, draws=100_000, is_relative=True):
    rules = AdoptedRules(POINTS.to_dicts(), LINES.to_dicts()).in_force([("s", 2000)])
    parts = given.with_columns(is_limit=False, is_relative=is_relative, posterior=None)
    return advice_risk(parts, rules, IndicatorSimulation(draws, 1, 1), 95).drop("stock").row(0, named=True)


def test_one_index_gives_the_lognormal_s_own_probabilities():
    npue = indices(["male"]).with_columns(basis=pl.lit("fishery"))
    quantiles = drawn_from(npue)
    row = risk_of(npue)
    exact = stats.lognorm(np.sqrt(np.log(1.09)), scale=1.09**-0.5)
    assert (row["critical_pct"], row["healthy_pct"]) == pytest.approx(
        (100 * exact.cdf(0.8), 100 * exact.sf(1.2)), abs=0.5
    )
    assert (row["harvest_low_t"], row["harvest_high_t"]) == pytest.approx(100 * exact.ppf([0.025, 0.975]), rel=0.01)
    assert quantiles.equals(drawn_from(npue))
    assert not quantiles.equals(drawn_from(npue, seed=2))


@pytest.mark.parametrize(("correlation", "sd"), [(0.0, 0.3 / np.sqrt(2)), (1.0, 0.3)])
def test_correlated_sexes_average_out_less(correlation, sd):
    drawn = drawn_from(indices(["female", "male"], correlation).with_columns(basis=pl.lit("fishery")))["main_indicator"]
    assert (drawn.mean(), drawn.std()) == pytest.approx((1, sd), rel=0.015)


@pytest.mark.parametrize(("is_in_mean", "n_errors"), [(False, 1), (True, 2)])
def test_a_survey_s_draws_are_widened_and_add_the_error_of_the_reference_mean(is_in_mean, n_errors):
    later = indices(["male"]).with_columns(n_stations=pl.lit(None, pl.Int64), is_in_reference_mean=False)
    both = pl.concat([later.with_columns(year=pl.col("year") - 1, is_in_reference_mean=is_in_mean), later])
    drawn = drawn_from(both, widening=1.25)
    spreads = drawn.group_by("year").agg(pl.col("main_indicator").log().std()).sort("year")["main_indicator"]
    sd = 1.25 * np.sqrt(np.log(1.09))
    # A year that is the whole reference is 1 whatever its error.
    assert spreads.to_list() == pytest.approx([0 if is_in_mean else sd, sd * np.sqrt(n_errors)], abs=0.005)


def test_a_survey_s_draws_from_few_tows_are_student_s():
    few = indices(["male"]).with_columns(n_stations=6, is_in_reference_mean=False)
    row = risk_of(few, draws=200_000)
    variance = np.log(1.09)
    ends = np.exp(variance / 2 + np.sqrt(variance) * stats.t.ppf([0.025, 0.975], 5))
    assert (row["indicator_low"], row["indicator_high"]) == pytest.approx(ends, rel=0.02)


@pytest.mark.parametrize("basis", ["survey", "fishery"])
def test_a_series_that_is_read_alone_has_the_risk_that_its_draws_would_give(basis):
    few = indices(["total"]).with_columns(n_stations=6, basis=pl.lit(basis))
    assert risk_of(few, is_relative=False) == pytest.approx(risk_of(few, draws=400_000), rel=0.02)


def test_two_series_of_one_survey_are_correlated_and_those_of_the_fishery_are_apart():
    survey = indices(["total"], correlation=1.0)
    other = survey.with_columns(index=pl.lit("stratified_biomass"))
    spreads = [
        drawn_from(pl.concat([survey, second]))["main_indicator"].log().std()
        for second in (other, other.with_columns(basis=pl.lit("fishery")))
    ]
    assert spreads == pytest.approx(np.sqrt(np.log(1.09) / np.array([1, 2])), rel=0.03)


def test_the_resampled_cv_is_that_of_the_two_means():
    rng = np.random.default_rng(4)
    catch_kg, share = rng.lognormal(7, 0.4, 80), rng.uniform(0.3, 0.7, 20)
    trips = pl.DataFrame({"trip_id": range(80), "catch_kg": catch_kg, "effort_h": 10.0}).with_columns(**KEY)
    samples = pl.DataFrame(
        {
            "sample_id": range(20),
            "n_male": share,
            "n_female": 1 - share,
            "measured_g": 5.0,
            "target_kg": 1.0,
            "weight_kg": 1.0,
        }
    ).with_columns(**KEY)
    row = npue_errors(trips, samples, draws=20_000, seed=1).row(0, named=True)
    assert row["male_cv_pct"] == pytest.approx(
        100 * np.hypot(*(stats.sem(each) / each.mean() for each in (catch_kg, share))), rel=0.03
    )
    assert npue_errors(trips, samples.head(1), draws=100, seed=1).is_empty()


def slopes(exponent, n_series=200):
    """Thirty years of a wandering stock, seen by a survey with a CV of 25% and a fishery with one of 10%."""
    rng = np.random.default_rng(5)
    log_stock = rng.normal(0, 0.6, (n_series, 30))
    for year in range(1, 30):
        log_stock[:, year] = 0.7 * log_stock[:, year - 1] + np.sqrt(1 - 0.7**2) * log_stock[:, year]
    series = pl.DataFrame(
        {
            "stock": np.repeat(np.arange(n_series), 30).astype(str),
            "sex": "male",
            "year": np.tile(np.arange(30), n_series),
            "abundance": np.exp(log_stock + rng.normal(0, np.sqrt(np.log(1.0625)), log_stock.shape)).ravel(),
            "npue": np.exp(exponent * log_stock + rng.normal(0, 0.1, log_stock.shape)).ravel(),
            "cv_pct": 25.0,
        }
    )
    return hyperstability(series, confidence_pct=95, min_slope_years=8)


def test_a_planted_hyperstability_is_detected_and_the_survey_s_error_is_not_taken_for_one():
    planted, none = slopes(0.5), slopes(1, 1000)
    assert planted["is_hyperstable"].fill_null(False).mean() >= 0.9
    assert planted["corrected_slope"].median() == pytest.approx(0.5, abs=0.03)
    assert none["slope"].median() < 0.9
    assert 0.015 <= none["is_hyperstable"].fill_null(False).mean() <= 0.035


def test_the_shipped_2021_probabilities_and_slopes_follow_from_the_published_tables(built):
    folder, rng = built("shipped"), np.random.default_rng(6)
    table = PUBLISHED / "dfo-2022-027"
    series, cvs = (
        pl.read_csv(table / "t25_indices.csv"),
        pl.read_csv(table / "t19_kriged_cv.csv").filter(coverage="core"),
    )
    rows = query(
        folder, "from marts.advice_risk inner join marts.reference_points using (stock) where indicator_year = 2021"
    )
    assert len(rows) == 4
    widening = query(folder, "from settings.survey")[0]["interval_widening"]
    correlations = np.eye(4)
    correlations[0, 1] = correlations[1, 0] = 0.77

    def log_errors(stock, year):
        cvs_pct = cvs.filter(stock=stock, year=year).sort("sex")["cv_pct"].fill_null(25)
        sds = np.sqrt(np.log1p((np.array([*cvs_pct, 15, 15]) / 100) ** 2)) * [widening, widening, 1, 1]
        return rng.multivariate_normal(sds**2 / 2 * [1, 1, -1, -1], correlations * np.outer(sds, sds), 50_000)

    for row in rows:
        own = series.filter(stock=row["stock"], year=2021).sort("sex")
        reference_years = range(1995 if row["stock"] == "estuary" else 1990, 2000)
        of_mean = np.mean([log_errors(row["stock"], year) for year in reference_years], axis=0)
        drawn = (
            np.exp(log_errors(row["stock"], 2021) - of_mean) @ np.array([*own["abundance_std"], *own["npue_std"]]) / 4
        )
        # The printed Estuary indices are up to 0.03 from ours.
        assert row["healthy_pct"] == pytest.approx(
            100 * np.mean(drawn >= row["usr"]), abs=3 if row["stock"] == "estuary" else 1
        )
        assert "survey's CV" not in row["assumptions"]
    for row in query(folder, "from marts.hyperstability"):
        pairs = series.filter(pl.col("abundance_million") > 0, stock=row["stock"], sex=row["sex"]).drop_nulls(
            "npue_n_h"
        )
        assert row["slope"] == pytest.approx(
            np.polyfit(np.log(pairs["abundance_million"]), np.log(pairs["npue_n_h"]), 1)[0]
        )
