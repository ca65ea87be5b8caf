"""Each cross-check fires on its mistake, and none on sound data."""

import re
import tomllib

import pytest

from pandalus.notes.catalogue import finding_codes
from pandalus.schemas import SOURCES
from tests.dbt_project.findings.test_effects import CHECKED_ON_PUBLISHED
from tests.support.folders import REPOSITORY, column, needs_real_data, query
from tests.support.planted import CASES

PLANTED = [(name, code, case.year) for name, cases in CASES.items() for case in cases for code in case.codes.split()]
ON_PAPER = {
    "months_unsampled": 1984,
    "weight_off_count": 1991,
    "survey_in_another_season": 2007,
    "tow_out_of_season": 2009,
    "swept_area_off_distance": 2010,
    "odd_curve": 1999,
    "curve_off_animals": 2004,
    "polygon_is_no_stratum": None,
    "stock_in_dispute": 2017,
    "tows_without_bycatch": 2021,
    "unlogged_trawling": 2022,
}
OF_ESTIMATES = tomllib.loads((REPOSITORY / "pandalus/notes/catalogue/estimates.toml").read_text("utf-8"))["review"]
CROSS_CHECKS = set(finding_codes()) - OF_ESTIMATES.keys() | {"grid_and_strata_differ", "unlogged_trawling"}
TO_REVIEW = "select code from audit.findings where severity = 'review'"
RAISED = "select unnest(list_concat([code], also_found_by)) from audit.findings"


@pytest.mark.ci
@pytest.mark.parametrize(("name", "code", "year"), [*PLANTED, *(("toy_mistakes", *each) for each in ON_PAPER.items())])
def test_a_mistake_raises_its_finding(built, name, code, year):
    assert code in column(built(name), f"{RAISED} where coalesce(year = ?, true)", year)


def test_every_check_is_made_to_fire():
    elsewhere = {"series_of_another_species", "species_not_named", "index_never_given"}
    elsewhere |= {"catches_without_tow", "unusual_tows_used", *CHECKED_ON_PUBLISHED, "area_off_positions"}
    elsewhere |= {"calibration_makes_step", "same_weight_for_each_sex"}
    of_animals = {"animals_unclassified", "animals_lost", "measure_off_maturity", "calibration_unused"}
    assert {code for _, code, _ in PLANTED} | set(ON_PAPER) | elsewhere | of_animals == CROSS_CHECKS


@pytest.mark.ci
@pytest.mark.parametrize("name", ["shipped", "series_2012", "example_1980", "planted_nothing", "simulated_crab"])
def test_sound_data_needs_no_review(built, name):
    assert column(built(name), TO_REVIEW) == []
    assert query(built(name), "from marts.harvest_advice where needs_review is not false") == []


@needs_real_data
def test_the_real_survey_has_only_the_findings_that_the_docs_explain(built):
    page = (REPOSITORY / "docs/guides/findings.md").read_text(encoding="utf-8").partition("## On real data")[2]
    found = query(built("real_default"), "select distinct code, year from audit.findings where severity = 'review'")
    explained = re.findall(r"^\| (\d{4}) \| `(\w+)`", page, re.M)
    assert {(str(row["year"]), row["code"]) for row in found} == set(explained)


@pytest.mark.guide
def test_the_docs_name_every_check():
    page = (REPOSITORY / "docs/guides/findings.md").read_text(encoding="utf-8")
    assert [code for code in CROSS_CHECKS if f"`{code}`" not in page] == []


@pytest.mark.guide
def test_every_supplied_series_is_held_to_its_species():
    macro = (REPOSITORY / "dbt_project/macros/sql/series.sql").read_text().partition("endmacro")[0]
    supplied = {name for name in SOURCES if name.startswith("supplied_")} - {"supplied_species_biomass"}
    assert supplied <= set(re.findall(r"'(\w+)'", macro))
