"""From DFO's untouched survey files to its catch option, against its published figures."""

import polars as pl
import pytest

from pandalus.cli import main
from pandalus.flows.pipeline import run_workspace
from pandalus.python_models.harvest_rules import HarvestRule
from pandalus.python_models.rule_shapes import ExploitationRates
from pandalus.settings import settings_from
from tests.support.folders import column, needs_real_data, one, query
from tests.support.real_crab import SURVEY

pytestmark = needs_real_data


def test_the_untouched_files_give_dfo_s_biomass_and_catch_option(built):
    folder = built("real_crab_untouched")
    published = pl.read_csv(SURVEY / "dfo_series.csv").rows_by_key("year", named=True, unique=True)
    rows = query(folder, "from marts.survey_biomass where sex = 'commercial' order by year")
    assert [row["year"] for row in rows] == [2013, 2014, 2022, 2023, 2024]
    for row in rows:
        assert row["biomass_t"] == pytest.approx(published[row["year"]]["commercial_t"], rel=0.015)
    assert rows[-1]["biomass_t"] * rows[-1]["cv_pct"] / 100 == pytest.approx(
        published[2024]["commercial_se_t"], rel=0.1
    )
    residual = one(folder, "from marts.survey_biomass where sex = 'residual' and year = 2024")
    assert residual["biomass_t"] == pytest.approx(published[2024]["residual_t"], rel=0.04)
    assert one(folder, "from marts.harvest_advice where harvest_year = 2025")["projected_harvest_t"] == pytest.approx(
        18503, rel=0.025
    )
    assert not any(column(folder, "select needs_review from marts.harvest_advice"))
    zones_t = column(folder, "select biomass_t from marts.subarea_biomass where sex = 'commercial' and year = 2024")
    assert (len(zones_t), sum(zones_t)) == pytest.approx((7, rows[-1]["biomass_t"]))
    assert column(folder, "select line from audit.warnings where rule = 'polygon_repaired'") == [1]
    assert min(column(folder, "select min(density_kg_km2) from marts.survey_density_grid")) == 0


def test_the_rule_gives_the_last_three_published_options():
    [rule] = settings_from({"preset": "southern-gulf-crab"}).advice.biomass_rules
    for case in pl.read_csv(SURVEY / "harvest_rule_cases.csv").tail(3).to_dicts():
        adopted = HarvestRule(shape=ExploitationRates(rule.biomass_t, rule.exploitation_rates), tonnes_per_unit=1)
        assert adopted.harvest_t(case["biomass_t"]) == pytest.approx(case["catch_option_t"], abs=1)


def test_the_published_series_gives_the_published_option_and_its_risk(built, capsys):
    folder = built("real_crab_series")
    options = query(folder, "from marts.catch_options where harvest_year = 2025 order by catch_t")
    [option] = [row for row in options if row["is_rule_option"]]
    assert option["catch_t"] == pytest.approx(18503, abs=1)
    assert option["below_upper_pct"] == pytest.approx(39.6, abs=1)
    for risk in ("below_limit_pct", "below_upper_pct"):
        assert pl.Series([row[risk] for row in options]).is_sorted()
    zones = {row["indicator_year"]: row for row in query(folder, "from marts.harvest_advice")}
    assert [zones[year]["zone"] for year in (2000, 2009, 2024)] == ["critical", "cautious", "healthy"]
    assert "catch_under_limit" in zones[2000]["note_codes"]
    assert not any(row["needs_review"] for row in zones.values())
    main(["status", "-w", str(folder)])
    assert f"{option['below_upper_pct']:.1f}% under the upper reference" in capsys.readouterr().out


@pytest.mark.ci
def test_dfo_s_own_risk_leaves_out_the_error_that_its_forecast_has_made(own):
    folder, rule_option = (
        own("real_crab_series"),
        "from marts.catch_options where harvest_year = 2025 and is_rule_option",
    )
    by_default = one(folder, rule_option)
    (folder / "pandalus.toml").write_text('preset = "southern-gulf-crab"\n[risk]\nas_published = true\n')
    run_workspace(folder)
    published = one(folder, rule_option)
    assert published["below_upper_pct"] == pytest.approx(39.6, abs=0.5)
    assert by_default["forecast"] == published["forecast"] == "survival"
    assert by_default["forecast_log_sd"] > 1.5 * published["forecast_log_sd"]


@pytest.mark.ci
def test_a_mistake_in_a_year_s_crabs_marks_its_advice(built):
    folder = built("real_crab_with_mistakes")
    found = {(row["year"], row["code"]) for row in query(folder, "from audit.findings where severity = 'review'")}
    assert found >= {
        (2013, "animals_unclassified"),
        (2014, "counted_twice"),
        (2022, "measure_off_maturity"),
        (2023, "animals_lost"),
        (2024, "target_missing"),
    }
    assert column(folder, "select needs_review from marts.harvest_advice") == [True] * 5


@pytest.mark.ci
@pytest.mark.reports
def test_scenario_diff_trace_and_the_report_work_for_a_biomass(own, capsys):
    folder = own("real_crab_series")

    def output(*arguments):
        assert not main([*arguments, "-w", str(folder)])
        return capsys.readouterr().out

    output("release", "before")
    page = (folder / "releases/before/reports/assessment-fr.html").read_text()
    assert all(
        text in page for text in ("Option de capture", "18\u202f503", "mâles commerciaux", 'id="table-catch-options"')
    )
    path = folder / "data/raw/supplied_biomass/dfo.csv"
    path.write_text(path.read_text().replace("51786.0", "52786.0"))
    output("run")
    steps = output("diff", "before")
    assert "Biomass (t)" in steps
    assert "+1,000.0" in steps
    assert "supplied_biomass" in output("trace", "harvest_advice", "harvest_year=2025")
    lower = output("scenario", "lower", "--set", "advice.biomass_rules.1.exploitation_rates=[0.1, 0.1, 0.1, 0.1]")
    assert "5279" in lower
