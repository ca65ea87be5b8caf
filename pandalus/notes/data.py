"""Notes as data. A note is a code with arguments, held as a JSON object, and a column holds a list of notes."""

import json
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from pandalus.notes.catalogue import entries

Notes = list[str]
INNER = "notes"
"""The argument by which a note holds others."""
UNGIVEN_REASON = "Say why it is true."
"""It stands in the entry that `status` prints for a finding, and accepts nothing."""


def note(code: str, **arguments: Any) -> Notes:
    """A list of one note, so that notes are merged by adding them.

    >>> note("tows_rejected", n_tows=2)
    ['{"code":"tows_rejected","n_tows":2}']
    """
    return [json.dumps({"code": code, **arguments}, separators=(",", ":"), ensure_ascii=False)]


def own_or_given(code_or_text: str) -> Notes:
    """The catalogue's note of this code; or a user's own words, which are the same in both languages."""
    return note(code_or_text) if code_or_text in entries() else note("as_given", text=code_or_text)


def codes_of(notes: Iterable[str]) -> list[str]:
    """Each code once, with those of the notes that others hold. Labels are left out."""
    codes = (code for each in map(json.loads, notes) for code in (each["code"], *codes_of(each.get(INNER, ()))))
    return [code for code in dict.fromkeys(codes) if entries()[code].severity != "label"]


def as_findings(
    notes: Notes | None, source: str, stock: str | None, year: int | None, accepted_json: str | None
) -> Notes | None:
    """The notes, with each of severity `review` inside a finding. `accepted_json` lists `accepted_findings`."""
    place = {"source": source, "stock": stock, "year": year}

    def as_finding(each: str) -> str:
        code = json.loads(each)["code"]
        if entries()[code].severity != "review" or code == "finding_to_review":
            return each
        is_accepted = any(
            entry["code"] == code and all(entry[key] in (None, value) for key, value in place.items())
            for entry in json.loads(accepted_json or "[]")
        )
        return note("finding_accepted" if is_accepted else "finding_to_review", **place, notes=[each])[0]

    return notes and [as_finding(each) for each in notes]


def split_findings(notes: Iterable[str]) -> tuple[Notes, Notes]:
    """The findings that need review, and the notes that are no finding."""
    codes = {each: json.loads(each)["code"] for each in notes}
    return (
        [each for each, code in codes.items() if code == "finding_to_review"],
        [each for each, code in codes.items() if not code.startswith("finding_")],
    )


def with_stock_name(each: str, names: Mapping[str, str]) -> str:
    """A note, with the name of any stock that it is about for that stock's code."""
    arguments = json.loads(each)
    return json.dumps(arguments | {"stock": names[arguments["stock"]]}) if arguments.get("stock") in names else each


def redacted(notes: Iterable[str], shown_columns: Collection[str] = ()) -> Notes:
    """With only the arguments that are public, or that disclose a `mart.column` which is shown beside them."""
    kept: Notes = []
    for arguments in map(json.loads, notes):
        entry = entries()[code := arguments.pop("code")]
        if INNER in arguments:
            # They are about another row, such as another year's.
            arguments[INNER] = redacted(arguments[INNER])
        allowed = [*entry.public, *(name for name, column in entry.discloses.items() if column in shown_columns)]
        kept += note(code, **{name: value for name, value in arguments.items() if name in allowed})
    return kept
