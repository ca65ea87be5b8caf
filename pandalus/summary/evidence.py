"""What the advice rests on, and the other evidence that puts a stock in another zone."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pandalus.notes.catalogue import words
from pandalus.notes.data import note
from pandalus.notes.wording import word, worded
from pandalus.older_formats import advice_series_of

_OTHER_EVIDENCE = {"survey_zone": "survey_disagrees", "model_zone": "model_disagrees"}


def advice_basis(advice: Sequence[Mapping[str, Any]], language: str = "en") -> str:
    """What these rows of advice come from, such as "the survey"."""
    series = (advice_series_of(row) for row in advice)
    bases = (word("advice_basis", each if each in words()["advice_basis"] else "other", language) for each in series)
    return worded(note("listed", items=list(dict.fromkeys(bases))), language)


def disagreements(risks: Sequence[Mapping[str, Any]], language: str = "en") -> Iterator[str]:
    """A sentence for each kind of evidence that puts some stocks in another zone than their rule does.

    `risks` are one year's rows of `advice_risk`, each with its stock's `name`.
    """
    for column, code in _OTHER_EVIDENCE.items():
        stocks_by_zone: dict[str, list[str]] = {}
        for row in risks:
            if row["zone"] and row.get(column) not in (None, row["zone"]):
                stocks_by_zone.setdefault(row[column], []).append(row["name"])
        if stocks_by_zone:
            clauses = [note("stocks_in_zone", stocks=stocks, zone=zone)[0] for zone, stocks in stocks_by_zone.items()]
            *first, last = clauses
            yield worded(note(code, notes=[*first, *note("and_last", notes=[last])] if first else clauses), language)
