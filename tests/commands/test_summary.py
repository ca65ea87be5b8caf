"""What `run` and `status` print fits a screen, and says what is missing."""

import re

import pytest

from pandalus.summary.screen import Listing, fit_to_screen
from tests.support.folders import REAL, REPOSITORY, column, needs_real_data, put, put_tree


def assert_fits(text, max_lines):
    lines = text.splitlines()
    assert (len(lines) <= max_lines, max(map(len, lines)) <= 160) == (True, True), text


@needs_real_data
@pytest.mark.ci
def test_a_run_and_its_status_fit_a_screen_on_the_real_survey(own, cli):
    folder = own("empty")
    put_tree(folder, REPOSITORY / "data/raw")
    put_tree(folder, REAL / "ngsl-shrimp-sources")
    (folder / "pandalus.toml").write_text(
        "[production]\nenabled = true\ndraws = 1000\npeels = 1\nyears_ahead = 6\nreplicates = 100"
    )
    _, out, err = cli("run", "-w", folder)
    assert_fits(err + out, 45)
    status = cli("status", "-w", folder)[1]
    assert_fits(status, 60)
    for text in (out, status):
        assert re.search("Advice for 2022.*production model.*Findings to review.*status --all", text, re.S)


def test_status_is_short_and_names_the_command_for_the_rest(built, cli):
    brief, whole = (cli("status", *flags, "-w", built("shipped"))[1] for flags in ([], ["--all"]))
    assert_fits(brief, 60)
    assert ("status --all" in brief, "Missing inputs" in brief, "Missing inputs" in whole) == (True, False, True)


def test_lists_are_shortened_to_fit_and_warnings_never_are():
    warning, listing = "Warning\n" + "word " * 50, Listing("Rows", list("abcdef"), n_unlisted=4)
    assert fit_to_screen([warning, None, listing], 8).splitlines()[3:] == ["", "Rows", "  a", "  b", "  and 8 more"]
    assert fit_to_screen([warning, listing], 1).count("word") == 50


def test_a_run_with_no_advice_says_what_is_missing(own, cli):
    folder = own("empty")
    put(folder, "ports/a.csv", "port,lat,lon\nMatane,48.8,-67.5\n")
    assert "no harvest advice, because the harvest rule needs yearly indices" in cli("run", "-w", folder)[1]


@pytest.mark.ci
def test_tows_that_give_no_estimate_are_told_why(own, cli):
    folder = own("empty")
    (folder / "pandalus.toml").write_text(
        'preset = "custom"\nstocks = [{ code = "bay", name = "Bay" }, { code = "bank", name = "Bank" }]\n'
    )
    square = "[[[0.5, 0], [1, 0], [1, 1], [0.5, 1], [0.5, 0]]]"
    feature = f'{{"type": "Feature", "properties": {{"name": "bank", "kind": "stock"}}, "geometry": {{"type": "Polygon", "coordinates": {square}}}}}'
    put(folder, "areas/bank.geojson", f'{{"type": "FeatureCollection", "features": [{feature}]}}')
    put(folder, "survey_strata/strata.csv", "stratum,stock,area_km2\n1,bay,100\n2,bank,100\n")
    tows = ["A,0.2,0.2,1,0.02", "B,0.3,0.3,1,0.02", "C,0.2,0.7,2,", "D,0.3,0.8,2,"]
    header = "date,tow_id,latitude_deg,longitude_deg,stratum,swept_area_km2\n"
    put(folder, "survey_tows/tows.csv", header + "".join(f"2020-08-01,{tow}\n" for tow in tows))
    put(
        folder,
        "survey_catches/catches.csv",
        "tow_id,species,catch_kg\n" + "".join(f"{tow},my_species,2\n" for tow in "ABCD"),
    )
    assert "the settings have no harvest rule" in cli("run", "-w", folder)[1]
    bank, bay = column(folder, "select reason from marts.survey_biomass where sex = 'total' order by stock")
    assert "the grid has no node" in bay
    assert re.search("2 tows are excluded.*swept area", bank)
    assert column(folder, "select biomass_t from marts.species_biomass where stock = 'bay'") == [pytest.approx(10)]
