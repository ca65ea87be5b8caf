import csv
import re

import polars as pl
import pytest
import shapely

from pandalus.flows.pipeline import run_workspace
from pandalus.report.coast import land_within
from pandalus.report.language import Language
from pandalus.simulation.grounds import LATITUDE_STEP_DEG, LONGITUDE_STEP_DEG, make_grounds
from pandalus.warehouse import connect
from tests.support.folders import put, query, set_settings
from tests.support.report_pictures import FAULTS
from tests.support.report_text import reported

ZONES = {
    "en": {"healthy": "Healthy zone", "cautious": "Cautious zone"},
    "fr": {"healthy": "Zone saine", "cautious": "Zone de prudence"},
}


def number(text, lang):
    return float(re.sub(r"[^\d.]", "", text.replace(",", ".") if lang == "fr" else text))


@pytest.mark.reports
@pytest.mark.ci
def test_a_release_s_reports_work_offline_and_equal_the_marts(own, cli, browse):
    folder = own("shipped")
    assert cli("release", "A", "-w", folder)[0] == 0
    advice = query(
        folder,
        "from marts.advice_risk inner join (select stock, harvest_year, tac_t from marts.harvest_advice) using (stock, harvest_year) where harvest_year = 2022",
    )
    for lang, width in (("en", 1280), ("fr", 375)):
        page = browse(folder / f"releases/A/reports/assessment-{lang}.html", width)
        assert (page.errors, page.requests, page.evaluate(FAULTS)) == ([], [], [])
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.locator("figure").count() == page.locator("figure figcaption").count() > 10
        for row in advice:
            card = page.locator(f"[data-stock={row['stock']}]")
            shown = {
                name: card.locator(f"[data-field={name}]").inner_text()
                for name in ("zone", "probability", "main_indicator", "projected_harvest_t", "tac_t")
            }
            assert shown.pop("zone") == ZONES[lang][row["zone"]]
            assert {name: number(text, lang) for name, text in shown.items()} == {
                "probability": round(row[f"{row['zone']}_pct"]),
                "main_indicator": round(row["main_indicator"], 3),
                "projected_harvest_t": round(row["projected_harvest_t"]),
                "tac_t": round(row["tac_t"]),
            }
        assert page.locator("#bycatch").count() == 0

    french = page.evaluate("(document.querySelector('#table-settings').remove(), document.body.textContent)")
    assert all(words in french for words in ("PRL", "PRS", "PUE", "Estuaire", "1,185"))
    assert not re.findall(r"\b(?:the|of|and|with|year|males?|Estuary)\b", french, re.I)
    files = folder / "releases/A/reports/assessment-fr"
    assert len(list(files.glob("figure-*.svg"))) == page.locator("figure").count()
    with next(files.glob("table-*-advice.csv")).open(encoding="utf-8-sig") as file:
        assert list(csv.reader(file, delimiter=";"))[2][:4] == ["Sept-Îles", "1,151", "zone de prudence", "6241"]

    put(
        folder,
        "supplied_indices/new.csv",
        "stock,year,sex,npue_n_h,abundance_million\n9,2022,male,9000,900\n9,2022,female,9000,900\n",
    )
    run_workspace(folder)
    put(folder, "supplied_indices/later.csv", "stock,year,sex,npue_n_h\n")
    page = browse(reported(cli, folder))
    header, changes = page.locator("header").inner_text(), page.locator("#changes").inner_text()
    assert all(words in header for words in ("Advice for 2022", "2022 (provisional)", "have changed since"))
    assert "1 new, 0 changed and 0 removed" in changes
    assert "Provisional" in page.locator("#figure-indicator").text_content()


@pytest.mark.ci
def test_users_names_stay_text(own, cli, browse):
    folder, name = own("toy_impacts"), "<script>alert(1)</script>$x^$"
    set_settings(folder, "[privacy]\nmin_vessels = 1")
    with connect(folder / "warehouse.duckdb") as db:
        db.execute("update settings.stocks set name = ? where code = 'sept_iles'", [name])
        [(species,)] = db.execute(
            "select species from marts.bycatch_by_species order by bycatch_kg desc limit 1"
        ).fetchall()
        for mart in ("observed_species", "bycatch_by_species"):
            db.execute(f"update marts.{mart} set species = '=<script>' where species = ?", [species])
    page = browse(reported(cli, folder))
    assert (page.errors, page.locator("script").count()) == ([], 0)
    assert name in page.locator("#figure-bycatch svg").text_content()
    assert "=<script>" in page.locator("#table-observed-species").inner_text()
    assert "'=<script>" in next(folder.glob("reports/assessment-en/*observed-species.csv")).read_text()


def test_few_vessels_are_withheld_and_no_identifier_shows(own, cli):
    folder = own("toy_traps")
    set_settings(folder, "[privacy]\nmin_vessels = 9")
    with connect(folder / "warehouse.duckdb") as db:
        db.execute("update settings.leave_out set vessels = ['SECRET']")
    html = reported(cli, folder).read_text()
    assert "SECRET" not in html
    assert 'id="figure-trap-cpue"' not in html
    ledger = pl.read_csv(next(folder.glob("reports/assessment-en/*kilogram-ledger.csv")))
    assert ledger.columns[:2] == ["Status", "Rows"]
    assert "Weight (t)" not in ledger.columns


@pytest.mark.parametrize(
    ("workspace", "words"),
    [
        ("empty", "Il n\u2019y a pas encore d\u2019avis"),
        ("example_1980", "Premiers TAC"),
        pytest.param("simulated_crab", "PUE (kg/casier)", marks=pytest.mark.ci),
    ],
)
def test_other_fisheries_get_the_headlines_that_they_have(own, cli, browse, workspace, words):
    page = browse(reported(cli, own(workspace), lang="fr"))
    assert words in page.locator("body").text_content()
    assert (page.errors, page.evaluate(FAULTS)) == ([], [])


def test_no_simulated_shrimp_is_on_land():
    land, grounds = land_within((-71.0, 45.0, -55.0, 53.0)), make_grounds()
    assert shapely.contains_xy(land, [-63, -66.5], [49.5, 49.5]).tolist() == [True, False]
    # The simulator's shore has no islet, and one node is on Île du Bic, which is smaller than its cell.
    land = shapely.MultiPolygon([part for part in land.geoms if part.area > LATITUDE_STEP_DEG * LONGITUDE_STEP_DEG])
    assert not shapely.contains_xy(land, *grounds.select("longitude_deg", "latitude_deg").to_numpy().T).any()


def test_a_probability_is_never_called_certain():
    assert [Language("en").probability(pct) for pct in (0, 1, 99.4)] == ["< 1%", "1%", "> 99%"]
