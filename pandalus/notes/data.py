"""Notes as data. A note is a code with arguments, held as a JSON object, and a column holds a list of notes."""

import json
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from pandalus.notes.catalogue import entries

Notes = list[str]
NESTED_NOTES = "notes"
"""The name of the argument in which a note holds other notes."""
PLACEHOLDER_REASON = "Say why it is true."
"""The placeholder reason in the entry that `status` prints for a finding. The settings refuse it."""


def note(code: str, **arguments: Any) -> Notes:
    """Make a note. It comes in a list of one, so that notes can be merged with `+`.

    >>> note("tows_rejected", n_tows=2)
    ['{"code":"tows_rejected","n_tows":2}']
    """
    return [json.dumps({"code": code, **arguments}, separators=(",", ":"), ensure_ascii=False)]


def note_from_code_or_text(code_or_text: str) -> Notes:
    """The catalogue's note of this code, or else a note that quotes the text in both languages."""
    return note(code_or_text) if code_or_text in entries() else note("as_given", text=code_or_text)


def codes_of(notes: Iterable[str]) -> list[str]:
    """The distinct codes of these notes and of the notes nested in them. Labels are left out."""
    decoded = map(json.loads, notes)
    codes = (code for fields in decoded for code in (fields["code"], *codes_of(fields.get(NESTED_NOTES, ()))))
    return [code for code in dict.fromkeys(codes) if entries()[code].severity != "label"]


def split_findings(notes: Iterable[str]) -> tuple[Notes, Notes]:
    """Split notes into the findings that need review and the ordinary notes. Accepted findings are dropped."""
    codes = {encoded: json.loads(encoded)["code"] for encoded in notes}
    return (
        [encoded for encoded, code in codes.items() if code == "finding_to_review"],
        [encoded for encoded, code in codes.items() if not code.startswith("finding_")],
    )


def with_stock_name(encoded: str, names: Mapping[str, str]) -> str:
    """A note in which the argument `stock`, if it has one, is the stock's name in place of its code."""
    arguments = json.loads(encoded)
    return json.dumps(arguments | {"stock": names[arguments["stock"]]}) if arguments.get("stock") in names else encoded


def redact(notes: Iterable[str], shown_columns: Collection[str] = ()) -> Notes:
    """The notes without their private arguments.

    An argument is kept if it is public, or if the `mart.column` that it discloses is among `shown_columns`.
    """
    kept: Notes = []
    for arguments in map(json.loads, notes):
        entry = entries()[code := arguments.pop("code")]
        if NESTED_NOTES in arguments:
            # Nested notes are about another row, such as another year's, whose columns are not shown.
            arguments[NESTED_NOTES] = redact(arguments[NESTED_NOTES])
        allowed = [*entry.public, *(name for name, column in entry.discloses.items() if column in shown_columns)]
        kept += note(code, **{name: value for name, value in arguments.items() if name in allowed})
    return kept
