import ast
import re
import tomllib
from datetime import date
from importlib.resources import files

import pytest

from pandalus.flows.dbt.declarations import marts
from pandalus.notes.catalogue import entries, finding_codes, words
from pandalus.notes.wording import placeholders
from pandalus.schemas import SOURCES
from pandalus.schemas.declaration import Range
from pandalus.schemas.gates import RepresentativenessGate
from pandalus.schemas.trawling import TrawlingGate
from pandalus.schemas.validation import CheckContext, _checks
from pandalus.settings import settings_from
from pandalus.settings.advice import Advice
from pandalus.settings.cpue import PUBLIC_FACTORS
from pandalus.settings.loading import OWN_RULE_NAME
from tests.support.folders import REPOSITORY, query

pytestmark = pytest.mark.guide

CODE = [path for folder in ("dbt_project", "flows", "python_models", "schemas", "pandalus/summary") for path in (REPOSITORY / folder).rglob("*") if path.suffix in (".sql", ".py") and "target" not in path.parts]  # fmt: skip


def required(template):
    return placeholders(re.sub(r"\[[^\]]*\]", "", template))


def calls():
    """Each note that the code makes by name, with the names of its arguments."""
    for path in CODE:
        text = path.read_text(encoding="utf-8")
        if path.suffix == ".sql":
            # Jinja's calls are Python's, but for `~`.
            pieces = [f"({each.replace('~', '+')})" for each in re.findall(r"\{\{(.*?)\}\}", text, re.S) if re.search(r"\b(note|prefix_notes)\(\s*'", each)]  # fmt: skip
        else:
            pieces = [text]
        for node in (node for piece in pieces for node in ast.walk(ast.parse(piece))):
            match node:
                case ast.Call(func=ast.Name(id="note" | "note_column" | "prefix_notes" as name), args=[ast.Constant(code), *_]):  # fmt: skip
                    yield code, {each.arg for each in node.keywords} | ({"notes"} if name == "prefix_notes" else set())


def test_each_note_that_is_made_has_an_entry_with_its_arguments():
    made = list(calls())
    assert len(made) > 200
    for code, arguments in made:
        assert code in entries(), f"add {code} to pandalus/notes/catalogue"
        assert required(entries()[code].en) <= arguments <= placeholders(entries()[code].en), code


def test_each_entry_is_used():
    text = " ".join(
        path.read_text(encoding="utf-8")
        for path in [*CODE, REPOSITORY / "pandalus/report/notes.py", *(REPOSITORY / "pandalus/notes").glob("*.py")]
    )
    remedies = {entry.remedy for entry in entries().values()}
    assert entries().keys() - remedies - set(re.findall(r"""["'](\w+)["']""", text)) == set()


def test_both_languages_have_the_same_arguments_and_are_sentences():
    for code, entry in entries().items():
        assert (placeholders(entry.fr), required(entry.fr)) == (placeholders(entry.en), required(entry.en)), code
        for form in re.findall(r"\{\w+:([a-z_]+)\}", entry.en + entry.fr):
            assert form in ("plain", "notes", *words()), code
        if entry.severity != "label" and code != "as_given":
            assert all(re.fullmatch(r"[A-ZÀÉ{].*([.?]|\{notes:notes\})", text) for text in (entry.en, entry.fr)), code


def test_an_estimate_s_note_reads_without_its_private_arguments():
    columns = {f"{name}.{column}" for name, mart in marts().items() for column in mart.units}
    rows = tomllib.loads(files("pandalus.notes.catalogue").joinpath("rows.toml").read_text(encoding="utf-8"))
    for code, entry in entries().items():
        if code not in rows["problem"] | rows["label"]:
            assert required(entry.en) <= set(entry.public), f"put what is private of {code} in square brackets"
        assert {*entry.public, *entry.discloses} <= placeholders(entry.en), code
        assert set(entry.discloses.values()) <= columns, code


def test_each_rule_that_flags_or_rejects_a_row_is_worded():
    limits = CheckContext({"latitude": Range(45, 53), "longitude": Range(-71, -54)}, date(2022, 1, 1))
    rules = {check.rule for source in SOURCES.values() for check in _checks(source, limits)}
    text = " ".join(path.read_text(encoding="utf-8") for path in CODE)
    for pattern in (
        r"\bwarnings\(\s*[^,]+,(?:[^,()]|\([^)]*\))+,\s*'(\w+)'",
        r'\brule=(?:pl.lit\()?"(\w+)"',
    ):
        found = re.findall(pattern, text)
        assert found
        rules.update(found)
    assert rules - words()["problem"].keys() == set()


def test_each_finding_has_a_title():
    only_within_another = {
        "finding_to_review",
        "value_is_zero",
        "value_like_unknown",
        "value_far_above",
        "value_far_below",
        *("lines_do_not_meet", "rate_too_high", "rate_unlike_other_stocks", "rates_under_limit", "rate_falls"),
        "run_of_empty_tows",
    }
    to_review = {code for code, entry in entries().items() if entry.severity == "review"}
    assert to_review - only_within_another == set(finding_codes())


def test_the_rule_of_each_preset_has_its_french():
    presets = [path for path in files("pandalus").joinpath("presets").iterdir() if path.name.endswith(".toml")]
    advices = [tomllib.loads(path.read_text(encoding="utf-8")).get("advice", {}) for path in presets]
    assert {
        advice.get("rule_name", Advice().rule_name) for advice in [*advices, {"rule_name": OWN_RULE_NAME}, {}]
    } == words()["rule"].keys()


def test_every_source_and_rule_of_a_gate_is_worded():
    cpue = RepresentativenessGate(
        **dict(settings_from({}).representativeness)
        | {"month_observations": {}, "factors": PUBLIC_FACTORS, "family": "tweedie"}
    )
    trawling = TrawlingGate(
        min_speed_kn=1, max_speed_kn=3, max_interval_h=2, impossible_speed_kn=30, needs_logbook=True
    )
    assert words()["source"].keys() == {*SOURCES, "settings"}
    assert {column.hint for source in SOURCES.values() for column in source.columns} <= {"", *entries()}
    assert {rule.name for source in SOURCES.values() for rule in source.rules} <= entries().keys() & words()[
        "problem"
    ].keys()
    assert {*cpue.rules, *(check.name for check in trawling.schema.checks)} <= words()["exclusion"].keys()


@pytest.mark.parametrize("name", ["toy", "toy_fishery", "toy_impacts", "toy_traps", "toy_developing", "toy_ecosystem"])
def test_every_code_of_the_audit_is_worded(built, name):
    codes = """
        select 'analysis' as kind, analysis as code from audit.exclusions
        union select 'exclusion', rule from audit.exclusions
        union select 'problem', rule from audit.rejections
        union select 'problem', rule from audit.warnings
    """
    assert [row for row in query(built(name), codes) if row["code"] not in words()[row["kind"]]] == []
