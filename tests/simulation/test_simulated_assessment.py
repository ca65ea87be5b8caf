"""The whole chain, from the simulated fishery's raw files, against its truth."""

import numpy as np
import polars as pl
import pytest

from pandalus.simulation.water import RELATED_COVARIATE, UNRELATED_COVARIATE
from tests.support import accuracy, ecosystem_accuracy
from tests.support.accuracy import IS_ESTUARY, coverage_pct, drifts_pct, median_error_pct, versus_truth
from tests.support.folders import column, query
from tests.support.report_pictures import FAULTS
from tests.support.workspaces import SIMULATED

AUDIT_TABLES = {"rejected": "rejections", "duplicate": "duplicates", "flagged": "warnings", "excluded": "exclusions"}


@pytest.fixture
def seeds(built, pytestconfig):
    """The second seed takes as long as the first, so it is left to CI, with the tests that need its cases."""
    return [built(name) for name in (SIMULATED if pytestconfig.getoption("ci") else ["simulated_1"])]


@pytest.mark.parametrize("name", ["simulated_1", pytest.param("simulated_2", marks=pytest.mark.ci), "simulated_crab"])
def test_every_planted_fault_is_found_and_no_clean_row_is_rejected(built, name):
    folder = built(name)
    faults = pl.read_csv(folder / "truth" / "faults.csv")
    for fate, table in AUDIT_TABLES.items():
        planted = set(faults.filter(fate=fate).select("source", "file", "line", "rule").rows())
        found = {tuple(row.values()) for row in query(folder, f"select source, file, line, rule from audit.{table}")}
        assert planted
        assert planted - found == set()
        if fate in ("rejected", "duplicate"):
            assert found - planted == set()


@pytest.mark.ci
def test_demo_goes_from_raw_files_alone_to_advice_and_a_report(own, cli, browse):
    folder = own(next(iter(SIMULATED)))
    code, out, _ = cli("demo", folder)
    assert code == 0
    report = folder / "reports/assessment-en.html"
    page = browse(report)
    assert (page.locator("figure").count() >= 30, report.stat().st_size < 15e6) == (True, True)
    assert (page.evaluate(FAULTS), page.errors, page.requests) == ([], [], [])
    assert all("SIMULATED" in path.read_text() for path in folder.glob("reports/assessment-en/*"))
    assert "Advice for 2022, from the indicator of 2021 (SIMULATED data)" in out
    assert column(folder, "select source from audit.ledger where source like 'supplied%'") == []
    sql = "select stock from marts.harvest_advice where harvest_year = 2022 and n_indices = 4 and tac_t > 0 and is_simulated"
    assert len(column(folder, sql)) == 4


def test_the_advice_is_in_proportion_to_the_simulated_fishery(built):
    sql = "select projected_harvest_t / previous_tac_t from marts.harvest_advice where harvest_year = 2022"
    # Under the real fishery's rule, the advice at this scale would be five times as large.
    assert 0.5 < np.median(column(built("simulated_1"), sql)) < 2


def test_standardizing_removes_the_gain_in_power(seeds):
    nominal, standardized = (
        each(seeds).filter(~IS_ESTUARY) for each in (accuracy.nominal_cpue, accuracy.standardized_cpue)
    )
    assert drifts_pct(nominal).min() > 25
    assert abs(np.mean(drifts_pct(standardized))) < 5
    assert standardized["cpue_std_kg_h"].null_count() == 0
    # These few vessels are all alike, so Student's t on their number covers more than it claims. The error must be right.
    assert coverage_pct(standardized, "cpue_std_low_kg_h", "cpue_std_high_kg_h") >= 90
    errors = (standardized["cpue_std_kg_h"] - standardized["truth"]) / standardized["cpue_std_se_kg_h"]
    assert 0.7 <= errors.std() <= 1.2


def test_the_indicator_is_near_the_truth(seeds):
    indicator = versus_truth(seeds, "stock_status", "main_indicator").filter(~IS_ESTUARY)
    assert indicator["main_indicator"].null_count() == 0
    assert median_error_pct(indicator) < 10


@pytest.mark.parametrize(
    ("mart", "value"),
    [
        ("annual_catch_effort", "nominal_effort_h"),
        ("catch_numbers", "catch_million"),
        ("summer_npue", "npue_n_h"),
        ("survey_abundance", "abundance_million"),
    ],
)
def test_an_estimate_is_unbiased(seeds, mart, value):
    errors = versus_truth(seeds, mart, value).filter(~IS_ESTUARY)["error"].drop_nulls()
    assert len(errors) > 100 * len(seeds)
    assert abs(errors.mean()) < 0.05


def test_the_funnel_and_the_steps_end_at_the_fit(seeds):
    kept = "select stock, min(n_kept) as n from marts.cpue_funnel group by stock order by stock"
    assert query(seeds[0], kept) == query(seeds[0], "select stock, n_observations as n from marts.cpue_models")
    first = "select stock, max(n_kept) as n from marts.cpue_funnel group by stock order by stock"
    assert query(seeds[0], first) == query(
        seeds[0], "select stock, sum(n_observations) as n from marts.annual_catch_effort group by 1 order by 1"
    )
    last = "select cpue_kg_h from marts.cpue_steps where factor = 'power_class' order by stock, year"
    assert column(seeds[0], last) == column(
        seeds[0], "select cpue_std_kg_h from marts.standardized_cpue where reason is null"
    )


def test_trawling_hours_are_within_5_percent_in_every_year(seeds):
    errors = versus_truth(seeds, "vms_effort", "trawling_h")["error"]
    assert errors.count() == 10 * len(seeds)
    assert errors.abs().max() < 0.05


def test_trespass_is_found_in_closures(seeds):
    closures = versus_truth(seeds, "closure_effort", "trawling_h")
    assert closures["trawling_h"].sum() == pytest.approx(closures["truth"].sum(), rel=0.2)


def test_bycatch_intervals_cover_the_truth(seeds):
    cases = accuracy.common_bycatch(seeds)
    assert cases.height > 340 * len(seeds)
    assert 88 <= coverage_pct(cases, "bycatch_low_kg", "bycatch_high_kg") <= 99


@pytest.mark.parametrize(
    ("mart", "value"),
    [("bycatch", "bycatch_t"), ("bycatch_by_species", "bycatch_thousand"), ("bycatch_vs_survey", "survey_biomass_t")],
)
@pytest.mark.ci
def test_bycatch_and_what_it_is_set_against_are_unbiased(seeds, mart, value):
    cases = versus_truth(seeds, mart, value).drop_nulls("error")
    assert cases.height > 150
    assert abs(cases["error"].mean()) < 0.1


@pytest.mark.ci
def test_the_half_days_are_near_the_truth(seeds):
    days = ecosystem_accuracy.half_days(seeds)
    assert days["error_days"].count() > 200
    assert days["error_days"].median() < 3
    assert days["is_covered"].mean() > 0.9


def test_the_planted_covariate_has_skill_and_noise_has_none(seeds):
    assert ecosystem_accuracy.skills(seeds, RELATED_COVARIATE).mean() >= 0.75
    assert ecosystem_accuracy.skills(seeds, UNRELATED_COVARIATE).sum() <= 1


def test_zone_probabilities_rise_with_the_truth_s(seeds):
    bins = ecosystem_accuracy.calibration(seeds)
    assert bins["true_pct"].is_sorted()
    assert (bins["true_pct"] - bins["stated_pct"]).abs().max() < 15


def test_the_fishery_s_hyperstability_is_detected(seeds):
    slopes = ecosystem_accuracy.slopes(seeds)
    assert slopes.filter(pl.col("truth") < 0.7)["is_hyperstable"].fill_null(False).mean() > 0.5
    assert (slopes["corrected_slope"] - slopes["truth"]).abs().median() < 0.15


def test_diets_are_near_the_truth(seeds):
    diets = ecosystem_accuracy.diets(seeds)
    assert abs((diets["mass_contribution_pct"] - diets["truth"]).mean()) < 1
