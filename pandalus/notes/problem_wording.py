"""Explains a problem to whoever supplied the data, in English or in French."""

import math
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from pandalus.notes.problem_rules import HINTS_FR, OTHER_RULE, READABLE_FR, RULES, RULES_OF_SOURCES, Wording
from pandalus.schemas import SOURCES
from pandalus.schemas.declaration import Column, Range
from pandalus.schemas.vocabularies import FIXED_VOCABULARIES, SEX_VOCABULARIES

Language = Literal["en", "fr"]
Problem = Mapping[str, Any]
"""A row of `audit.rejections` or `audit.warnings`."""

_EMPTYING_RULES = (
    "unreadable", "unknown_code", "not_finite", "future_date", "sentinel", "outside_region", "negative", "out_of_range",
    "garbled",
)  # fmt: skip
"""A row that is only flagged for one of these has lost the value."""


class Explanation(NamedTuple):
    wrong: str
    remedy: str
    details: str | None = None
    """The English message, where it says more than the French."""


@lru_cache
def typeset_fr(text: str) -> str:
    r"""As in Canada: no space before a question mark or a semicolon, and none that breaks before a colon.

    >>> typeset_fr("Voir : « x »")
    'Voir\xa0: «\xa0x\xa0»'
    """
    return re.sub("(?<=«) | (?=[:»])", "\N{NO-BREAK SPACE}", text).replace("'", "\N{RIGHT SINGLE QUOTATION MARK}")


def _number_fr(number: float) -> str:
    grouped = f"{number:,.10g}" if abs(number) >= 10_000 else f"{number:.10f}".rstrip("0").rstrip(".")
    return grouped.replace(",", "\N{NO-BREAK SPACE}").replace(".", ",")


def _range_fr(bounds: Range) -> str:
    """
    >>> _range_fr(Range(0, 2.5, includes_low=False))
    'supérieure à 0 et inférieure ou égale à 2,5'
    """
    low = "supérieure ou égale à" if bounds.includes_low else "supérieure à"
    parts = [(low, bounds.low), ("inférieure ou égale à", bounds.high)]
    return " et ".join(f"{words} {_number_fr(bound)}" for words, bound in parts if math.isfinite(bound))


def _for_column(wording: Wording, rule: str, column: Column | None) -> Wording:
    """The French remedy, with what the column's declaration says."""
    if column is None:
        return wording._replace(has_details=True)
    remedy, has_details = wording.remedy_fr, wording.has_details
    hint = HINTS_FR.get(column.hint, remedy)
    list_name = column.vocabulary or column.kind
    match rule:
        case "unreadable" | "unknown_code" if list_name in FIXED_VOCABULARIES:
            remedy = f"Inscrivez l'un de ces codes : {FIXED_VOCABULARIES[list_name].choices}."
            has_details = list_name in SEX_VOCABULARIES
        case "unknown_code":
            # The choices are those of the settings, which the message lists.
            has_details = True
        case "unreadable":
            remedy = READABLE_FR.get(column.kind, remedy)
        case "out_of_range" if column.kind in ("date", "time"):
            remedy = "L'année est antérieure à 1900. Corrigez-la."
        case "negative" | "out_of_range" if column.possible:
            remedy = f"Elle doit être {_range_fr(column.possible)}. {remedy if rule == 'negative' else hint}"
        case "unusual" if column.usual:
            remedy = f"Elle est habituellement {_range_fr(column.usual)}. {hint}"
    return wording._replace(remedy_fr=remedy, has_details=has_details)


@lru_cache(maxsize=1024)
def _wording(source: str, rule: str, column_name: str | None) -> Wording:
    wording = RULES_OF_SOURCES.get((source, rule)) or RULES.get(rule, OTHER_RULE)
    if rule not in (*_EMPTYING_RULES, "unusual"):
        return wording._replace(remedy_fr=wording.remedy_fr.format(column=column_name))
    columns = SOURCES[source].columns if source in SOURCES else ()
    return _for_column(wording, rule, next((column for column in columns if column.name == column_name), None))


def meaning(source: str, rule: str, language: Language) -> str:
    wording = _wording(source, rule, None)
    return wording.wrong_en if language == "en" else typeset_fr(wording.wrong_fr)


def explain(problem: Problem, is_rejected: bool, language: Language) -> Explanation:
    rule, message = problem["rule"], problem["message"]
    wording = _wording(problem["source"], rule, problem["column_name"])
    if language == "en":
        return Explanation(wording.wrong_en, f"{message} {wording.remedy_en}".strip())
    wrong, remedy = wording.wrong_fr, wording.remedy_fr
    if rule in _EMPTYING_RULES and not is_rejected:
        wrong += " La ligne est conservée sans cette valeur."
    if rule == "missing" and problem["value"]:
        wrong += " Ce qui est inscrit est lu comme une cellule vide."
        remedy += " S'il s'agit d'un vrai nom, faites modifier le paramètre « missing_values »."
    return Explanation(typeset_fr(wrong), typeset_fr(remedy), message if wording.has_details else None)
