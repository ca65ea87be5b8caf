import re
import tomllib
from importlib.resources import files
from typing import get_args

import pytest

from pandalus.report.codes import phrases, worded
from pandalus.report.notes import note_in_french
from pandalus.schemas import SOURCES
from pandalus.schemas.gates import Representativeness
from pandalus.schemas.trawling import Trawling
from pandalus.settings.advice import Advice
from pandalus.settings.fishery import Factor
from tests.support import column, query

WORKSPACES = [
    "shipped", "example_1980", "toy", "toy_fishery", "toy_impacts", "toy_traps", "toy_developing", "toy_ecosystem",
    "simulated_1", "simulated_crab",
]  # fmt: skip
NOTE_COLUMNS = """
    select table_name, column_name from information_schema.columns
    where table_schema = 'marts'
        and regexp_matches(column_name, '(reason|caveats|assumptions|^measure|^rule_name|^standard_levels)$')
"""
CODES = """
    select 'source' as kind, source as code from audit.exclusions
    union select 'analysis', analysis from audit.exclusions
    union select 'exclusion', rule from audit.exclusions
    union select 'fate', fate from audit.catch_ledger
    union select 'problem', rule from audit.rejections
    union select 'problem', rule from audit.warnings
"""


@pytest.mark.parametrize("name", WORKSPACES)
def test_every_note_of_the_marts_has_its_french(built, name):
    folder = built(name)
    selects = [f"select {row['column_name']} from marts.{row['table_name']}" for row in query(folder, NOTE_COLUMNS)]
    notes = set(column(folder, " union ".join(selects))) - {None}
    assert sorted(note for note in notes if note_in_french(note) is None) == []


@pytest.mark.parametrize("name", WORKSPACES)
def test_every_code_of_the_audit_is_worded(built, name):
    assert [row for row in query(built(name), CODES) if row["code"] not in phrases()[row["kind"]]] == []


@pytest.mark.parametrize(
    ("note", "french"),
    [
        ("12.5% of the area has no tow in range", "12,5~% de la superficie n'a aucun trait à sa portée"),
        ("fishery: no summer effort; survey: no biomass", "pêche~: aucun effort en été~; relevé~: aucune biomasse"),
        ("no estimate for zone 1.5: north", "aucune estimation pour zone 1.5: north"),
        ("no growth curve: see marts.growth", "aucune courbe de croissance~: voir marts.growth"),
        ("month 6, length_class 60-69, gear big cone", "mois 6, classe de longueur 60-69, engin big cone"),
        ("gear is confounded with year and month", "l'engin se confond avec l'année et le mois"),
        (
            "the reference mean of male npue lacks 1990, 1991",
            "la moyenne de référence de la NUE des mâles est calculée sans 1990, 1991",
        ),
        (
            "2014: 3 positions are rejected, the positions give 67% of the logbooks' hours",
            "2014~: positions rejetées à la validation~: 3, les positions donnent 67~% des heures des journaux de bord",
        ),
        (
            "the tows with lengths hold an unusual share of the density",
            "les traits avec des longueurs représentent une part inhabituelle de la densité",
        ),
    ],
)
def test_a_note_in_french(note, french):
    assert note_in_french(note) == french.replace("~", "\xa0").replace("'", "\N{RIGHT SINGLE QUOTATION MARK}")


@pytest.mark.parametrize("note", ["new", "no biomass; new", "survey: new", "no biomass, new", "month is new"])
def test_a_note_with_an_unknown_part_has_no_french(note):
    assert note_in_french(note) is None


def test_the_french_of_a_template_keeps_its_placeholders_and_settings():
    notes = tomllib.loads(files("pandalus.report").joinpath("notes.toml").read_text(encoding="utf-8"))["notes"]
    kept = re.compile(r"\{\w+\}|`[^`]+`|\b(?:marts|audit)\.\w+")
    assert [english for english in notes if sorted(kept.findall(english)) != sorted(kept.findall(notes[english]))] == []


def test_the_rule_of_each_preset_has_its_french():
    presets = [path for path in files("pandalus").joinpath("presets").iterdir() if path.name.endswith(".toml")]
    advices = [tomllib.loads(path.read_text(encoding="utf-8")).get("advice", {}) for path in presets]
    assert all(note_in_french(advice.get("rule_name", Advice().rule_name)) for advice in [*advices, {}])


@pytest.mark.guide
def test_every_source_and_rule_of_a_gate_is_worded():
    cpue = Representativeness(0, 0, 1, {}, 1, 1, 10, 0, 100, 100, 0, 1000, get_args(Factor))
    trawling = Trawling(1, 3, 2, 30, needs_logbook=True)
    assert phrases()["source"].keys() == SOURCES.keys()
    assert {*cpue.rules, *(check.name for check in trawling.schema.checks)} <= phrases()["exclusion"].keys()


@pytest.mark.parametrize(
    ("kind", "code", "english", "french"),
    [
        ("source", "logbooks", "logbooks", "journaux de bord"),
        ("fate", "other_gear", "another gear", "autre engin"),
        ("problem", "unreadable", "the value cannot be read", "la valeur est illisible"),
        ("exclusion", "not_yet_known", "not yet known", "not yet known"),
    ],
)
def test_a_code_as_a_phrase(kind, code, english, french):
    assert (worded(kind, code, "en"), worded(kind, code, "fr")) == (english, french)
