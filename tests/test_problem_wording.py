import ast
import re
from datetime import date

import pytest

from pandalus.flows.loading.sources import CONFLICT
from pandalus.notes.problem_rules import HINTS_FR, RULES
from pandalus.notes.problem_wording import explain
from pandalus.schemas import SOURCES
from pandalus.schemas.declaration import Range
from pandalus.schemas.validation import Limits, _checks
from tests.support import REPOSITORY

NAME = r"[a-z]+(?:_[a-z]+)*"


def declared_checks():
    limits = Limits({"latitude": Range(45, 53), "longitude": Range(-71, -54)}, date(2022, 1, 1))
    return [(source.name, check) for source in SOURCES.values() for check in _checks(source, limits)]


def rules_of_models():
    for path in (REPOSITORY / "dbt_project").rglob("*.sql"):
        sql = path.read_text(encoding="utf-8")
        yield from re.findall(rf"\bwarnings\(\s*[^,]+,(?:[^,()]|\([^)]*\))+,\s*'({NAME})'", sql)
        if "warnings" in path.name:
            yield from re.findall(rf"'({NAME})' as rule\b", sql)


def rules_of_flows():
    """Names given as a `rule`, placed as one in a row of faults or of problems, or put before a message in SQL."""
    texts = [path.read_text(encoding="utf-8") for path in (REPOSITORY / "flows").rglob("*.py")]
    nodes = [node for text in texts for node in ast.walk(ast.parse(text))]
    parameters = {n.name: [a.arg for a in n.args.args] for n in nodes if isinstance(n, ast.FunctionDef)}
    given = []
    for node in nodes:
        match node:
            case ast.keyword(arg="rule"):
                given.append(node.value)
            case ast.Call(func=ast.Name(id=name)) if "rule" in parameters.get(name, ()):
                given += node.args[parameters[name].index("rule") :][:1]
            case ast.Tuple(elts=[ast.Name() | ast.Attribute(), _, ast.Constant() as rule, _, _]):
                given.append(rule)
            case ast.Tuple(elts=[ast.Name() | ast.Attribute(), _, _, _, ast.Constant() as rule, _, _]):
                given.append(rule)
    for node in given:
        for branch in (node.body, node.orelse) if isinstance(node, ast.IfExp) else (node,):
            yield from re.findall(rf"^(?:pl\.lit\()?'({NAME})'\)?$", ast.unparse(branch))
    for text in texts:
        yield from re.findall(rf"'({NAME})',\s+'[A-Z]", text)


@pytest.mark.guide
def test_every_rule_has_its_wording():
    rules = {CONFLICT, *(check.rule for _, check in declared_checks()), *rules_of_models(), *rules_of_flows()}
    assert rules - RULES.keys() == set(), "add them to pandalus/problem_rules.py"
    one_of_each_form = {
        *("cell_count", "unreadable", "unknown_name", "bad_polygon", "unknown_column", "repeated_row"),
        *("thin_year", "like_target_name", "odd_in_its_series", "sill_below_nugget"),
    }
    assert one_of_each_form - rules == set(), "the search no longer sees how these are written"


@pytest.mark.guide
def test_every_hint_has_its_french():
    assert {column.hint for source in SOURCES.values() for column in source.columns} - {"", *HINTS_FR} == set()


def french(source, column, rule, is_rejected=True, value="x", message="In English."):
    problem = {"source": source, "column_name": column, "rule": rule, "value": value, "message": message}
    return explain(problem, is_rejected, "fr")


def test_the_french_loses_no_bound_of_the_english():
    for source, check in declared_checks():
        if check.rule in ("negative", "out_of_range", "unusual"):
            remedy = french(source, check.column, check.rule).remedy.replace("\xa0", "").replace(",", ".")
            english, found = (re.findall(r"-?\d+(?:\.\d+)?(?:e-?\d+)?", text) for text in (check.remedy, remedy))
            assert list(map(float, found)) == list(map(float, english)), (source, check.label)


@pytest.mark.parametrize(
    ("problem", "words", "has_details"),
    [
        (("dockside_weights", "landed_kg", "out_of_range"), "inférieure ou égale à 1\xa0000\xa0000.", False),
        (("logbooks", "effort_h", "unusual", False), "égale à 24. Serait-elle en minutes?", False),
        (("logbooks", "effort_h", "negative", False), "conservée sans cette valeur", False),
        (("logbooks", "date", "unreadable"), "2021-06-03", False),
        (("logbooks", "trip_id", "missing", True, "NULL"), "«\xa0missing_values\xa0»", False),
        (("logbooks", "effort_h", "unknown_column", False), "«\xa0effort_h\xa0»", False),
        (("survey_tows", "valid", "unreadable"), "true, false", False),
        (("survey_lengths", "stage", "unknown_code"), "primiparous", False),
        (("logbooks", "stock", "unknown_code"), "code reconnu", True),
        (("areas", "name", "outside_stocks", False), "grille", True),
        (("a_later_source", "x", "out_of_range"), "limites", True),
        (("logbooks", None, "a_later_rule"), "contrôle", True),
    ],
)
def test_the_french_is_specific_and_keeps_the_english_only_for_its_details(problem, words, has_details):
    wrong, remedy, details = french(*problem)
    assert words in f"{wrong} {remedy}"
    assert details == ("In English." if has_details else None)
