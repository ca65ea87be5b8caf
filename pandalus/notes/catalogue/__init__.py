"""The English and French of every note and code, from the TOML files of this folder.

docs/internals/contributing.md shows how an entry is written.
"""

import tomllib
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any

LANGUAGES = ("en", "fr")
SEVERITIES = {
    "blocking": "says why there is no estimate",
    "review": "says that the data are probably wrong, and is listed as a finding",
    "note": "is worth knowing",
    "problem": "says what is wrong with a raw row, and is never exported",
    "label": "names something, and is not a sentence",
}
"""What a note of each severity does. They are listed worst first, the order in which notes are shown."""
MERGED_FINDINGS = {
    "odd_effort": {"code": "unusual_values", "about": "effort level"},
    "same_effort_too_often": {"code": "unusual_values", "about": "effort repeats"},
    "days_without_catch": {"code": "unusual_values", "about": "catch zeros"},
    "catches_uncounted": {"code": "unusual_values", "about": "count missing"},
    "swept_areas_split": {"code": "unusual_values", "about": "swept_area outliers"},
}
"""The findings that stored settings and warehouses may name, with the check that raises each now."""


@dataclass(frozen=True)
class Entry:
    """One note's entry in the catalogue: its severity, its wording, and which of its arguments may be exported."""

    severity: str
    en: str
    fr: str
    public: list[str] = field(default_factory=list)
    """The arguments that any export may show."""
    discloses: dict[str, str] = field(default_factory=dict)
    """The arguments that reveal a `mart.column`, and are exported only with it. All others are never exported."""
    remedy: str | None = None
    """For a finding, the code of the note that says how to correct it."""
    quantity: str | None = None
    """For a finding, the kind of quantity that its ratio compares, such as `mass`. It is used to name a likely cause.
    """


class _Entries(dict[str, Entry]):
    """The entries by code. A code of `MERGED_FINDINGS` gives the entry that replaced it."""

    def __missing__(self, code: str) -> Entry:
        return self[MERGED_FINDINGS[code]["code"]]


@cache
def _tables() -> list[tuple[str, dict[str, Any]]]:
    """The top-level tables of all the TOML files, each with its name."""
    paths = sorted((path for path in files(__name__).iterdir() if path.name.endswith(".toml")), key=str)
    return [table for path in paths for table in tomllib.loads(path.read_text(encoding="utf-8")).items()]


@cache
def entries() -> dict[str, Entry]:
    """Every entry of the catalogue, by its code."""
    by_code = _Entries()
    for severity, notes in _tables():
        if severity == "words":
            continue
        if severity not in SEVERITIES:
            raise ValueError(f"[{severity}] is no severity. Use one of: {', '.join(SEVERITIES)}.")
        if repeated := by_code.keys() & notes.keys():
            raise ValueError(f"The catalogue of notes has two entries for {', '.join(sorted(repeated))}.")
        by_code |= {code: Entry(severity, **entry) for code, entry in notes.items()}
    return by_code


def finding_codes() -> list[str]:
    """The codes of the findings: the notes of severity `review` that have a title."""
    return [code for code, entry in entries().items() if entry.severity == "review" and code in words()["problem"]]


@cache
def words() -> dict[str, dict[str, list[str]]]:
    """For each kind of code, the English and French of each code."""
    return {kind: codes for name, kinds in _tables() if name == "words" for kind, codes in kinds.items()}
