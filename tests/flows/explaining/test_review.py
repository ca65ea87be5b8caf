"""Scenarios side by side, and retrospectives."""

import json
import re

import polars as pl
import pytest
from pytest import approx

from pandalus.flows.pipeline import run_workspace
from pandalus.settings import load_settings
from tests.support.folders import column, keep_lines, query, set_settings
from tests.support.report_pictures import FAULTS

BIOMASS = "select biomass_t from marts.survey_biomass where coverage = 'core' and (stock, year, sex) = ('anticosti', ?, 'male')"


def doubled(folder, name, *, is_whole):
    [path] = folder.glob("data/raw/supplied_biomass/*")
    rows = pl.read_csv(path).filter(stock="anticosti", year=2021).with_columns(pl.col("biomass_t") * 2)
    rows.write_csv(written := folder / (path.name if is_whole else name))
    return f"supplied_biomass={written}"


@pytest.mark.parametrize("is_whole", [False, True])
def test_a_file_takes_the_place_of_its_keys_or_of_its_namesake_and_shows_what_moved(own, cli, is_whole):
    folder = own("shipped")
    code, out, err = cli("scenario", "twice", "--put", doubled(folder, "b.csv", is_whole=is_whole), "-w", folder)
    assert code == 0, err
    scenario, [before_t] = folder / "scenarios/twice", column(folder, BIOMASS, 2021)
    assert column(scenario, BIOMASS, 2021) == [2 * before_t]
    assert column(scenario, BIOMASS, 2020) == ([] if is_whole else column(folder, BIOMASS, 2020))
    assert re.search(rf"male +Anticosti +2021 +{before_t:,.0f} +{2 * before_t:,.0f} \(\+100.0%\)", out)
    assert ("Nothing moved" in out, "CONFIDENTIAL" in out, (scenario / ".gitignore").exists()) == (False, True, True)


def test_a_rejected_row_replaces_nothing_and_is_told(own, cli):
    folder = own("shipped")
    path = folder / "b.csv"
    path.write_text("stock,year,coverage,sex,biomass_t\nanticosti,2021,core,male,-5\n")
    set_settings(folder, "[stops]\nrejected_pct = 100")
    run_workspace(folder)
    out = cli("scenario", "odd", "--put", f"supplied_biomass={path}", "-w", folder)[1]
    assert "b.csv, line 2: " in out
    assert column(folder / "scenarios/odd", BIOMASS, 2021) == column(folder, BIOMASS, 2021)


def test_a_fishery_with_no_advice_shows_its_catch_rates(own, cli):
    folder = own("toy_fishery")
    [vessel] = column(folder, "select mode(vessel_id order by vessel_id) from marts.logbook_catches")
    out = cli("scenario", "fewer", "--without-vessels", vessel, "-w", folder)[1]
    assert "CPUE (kg/h)" in out.partition("WHAT ELSE MOVED")[2]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["S", "--put", "supplied_biomass"], "SOURCE=FILE"),
        (["S", "--put", "supplied_biomass=absent.csv"], "there is no file"),
        (["S", "--put", f"supplied_biomas={__file__}"], "Did you mean supplied_biomass?"),
        (["--compare"], "keeps none"),
        (["--compare", "S"], "There is no scenario 'S'"),
        (["--compare", "S", "--keep"], "takes only names"),
    ],
)
def test_a_scenario_that_cannot_be_made_says_why(own, cli, options, words):
    code, _, err = cli("scenario", *options, "-w", own("shipped"))
    assert (code, words in err) == (2, True)


@pytest.mark.thorough
def test_kept_scenarios_follow_the_warehouse_and_only_public_ones_reach_the_report(own, cli, browse):
    folder = own("shipped_production")
    settings = folder / "pandalus.toml"
    text = settings.read_text()
    for threshold in (20, 30):
        assert cli("scenario", "slow", "--set", f"tac.threshold_pct={threshold}", "production.enabled=false", "--keep", "-w", folder)[0] == 0  # fmt: skip
    assert settings.read_text().startswith(text)
    assert [each.set[0] for each in load_settings(settings).scenarios] == ["tac.threshold_pct=30"]
    doubled(folder, "b.csv", is_whole=False)
    set_settings(
        folder, "[[scenarios]]\nname = 'secret'\nset = ['production.enabled=false']\nput = ['supplied_biomass=b.csv']"
    )
    set_settings(folder, "[[scenarios]]\nname = 'broken'\nset = ['tac.nothing=1']")
    run_workspace(folder)
    code, out, err = cli("scenario", "--compare", "slow", "secret", "-w", folder)
    assert (code, "scenario slow" in err, "scenario secret" in err) == (0, False, True)
    assert re.search(r"TAC \(t\) +Sept-Îles +2021 +6,241 +5,123 \(-17.9%\) +6,241", out)
    assert {path.suffix for path in folder.glob("internal/scenarios/*")} == {".svg", ".csv"}
    assert not (folder / "reports/scenarios").exists()

    [landings] = folder.glob("data/raw/official_landings/*")
    landings.write_text(landings.read_text().replace(",5123", ",5000"))
    run_workspace(folder)
    code, _, err = cli("report", "--lang", "fr", "-w", folder)
    assert (code, "goes without the scenario broken" in err) == (0, True)
    page = browse(folder / "reports/assessment-fr.html")
    assert (page.errors, page.evaluate(FAULTS)) == ([], [])
    shown = " ".join(page.locator("#scenarios").inner_text().split())
    assert "2021 6 241 5 000" in shown
    assert ("révéler un navire" in shown, "Biomasse du relevé" in shown) == (True, False)
    assert (page.locator("#production figure").count(), page.locator("#projections figure").count()) == (8, 4)


@pytest.mark.thorough
def test_a_peel_equals_a_run_whose_files_lack_the_last_year(own, cli):
    folder = own("two_years")
    published = (folder / "warehouse.duckdb").read_bytes()
    code, out, err = cli("retro", "--years", 1, "--json", "-w", folder)
    assert code == 0, err
    assert (folder / "warehouse.duckdb").read_bytes() == published
    assert list(folder.glob("reports/retro/*.svg"))
    rows = {(row["measure"], row["stock"]): row for row in json.loads(out)["series"]}

    later = {
        *column(folder, "select tow_id from (from raw.survey_tows union all by name from rejected.survey_tows) where year(date) = 2021"),
        *column(folder, "select sample_id from raw.commercial_samples where year(date) = 2021"),
    }  # fmt: skip
    for path in folder.glob("data/raw/*/*.csv"):
        keep_lines(path, lambda _, text: not (re.search(r"\b2021-|(^|,)2021,", text) or text.split(",")[0] in later))
    run_workspace(folder, accept_loss=True)
    for advice in query(folder, "from marts.harvest_advice where indicator_year = 2020"):
        [peel] = rows["projected_harvest_t", advice["stock"]]["peels"]
        assert peel["value"] == approx(advice["projected_harvest_t"])
    for peel in query(folder, "from marts.survey_biomass where (year, coverage, sex) = (2020, 'core', 'total')"):
        assert rows["survey_biomass_t", peel["stock"]]["peels"][0]["value"] == approx(peel["biomass_t"])


@pytest.mark.ci
def test_mohn_s_rho_of_the_cpue_is_that_of_a_fit_without_the_last_year(own, cli):
    folder = own("simulated_plain")
    sql = "select cpue_std_kg_h from marts.standardized_cpue where (stock, year) = ('sept_iles', 2020)"
    [today] = column(folder, sql)
    series = json.loads(cli("retro", "--years", 1, "--json", "-w", folder)[1])["series"]
    [rho] = [row["mohn_rho"] for row in series if (row["measure"], row["stock"]) == ("cpue_std_kg_h", "sept_iles")]
    for path in folder.glob("data/raw/*/*2021*"):
        path.unlink()
    run_workspace(folder, accept_loss=True)
    assert 0 != rho == approx(column(folder, sql)[0] / today - 1)


@pytest.mark.thorough
def test_a_supplied_series_has_no_rho(own, cli):
    folder = own("shipped")
    code, out, _ = cli("retro", "--years", 1, "-w", folder)
    assert (code, "0.000" in out, "have no rho, as they are supplied" in out) == (0, False, True)
    series = json.loads(cli("retro", "--years", 1, "--json", "-w", folder)[1])["series"]
    assert {(row["mohn_rho"], row["n_peels"]) for row in series} == {(None, 0)}
    assert "give 1 to 39" in cli("retro", "--years", 40, "-w", folder)[2]
