"""The English and French of every note and code, from the TOML files of this folder.

docs/contributing.md shows how an entry is written.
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
"""Worst first, which is the order in which notes are shown."""


@dataclass(frozen=True)
class Entry:
    severity: str
    en: str
    fr: str
    public: list[str] = field(default_factory=list)
    """The arguments that any export may show."""
    discloses: dict[str, str] = field(default_factory=dict)
    """Arguments that give away a `mart.column`, and are exported only beside it. Any others are never exported."""
    remedy: str | None = None
    """For a finding: the entry that says how to mend it."""
    quantity: str | None = None
    """For a finding: what its ratio is a ratio of, by which a likely cause is named."""


@cache
def _tables() -> list[tuple[str, dict[str, Any]]]:
    paths = sorted((path for path in files(__name__).iterdir() if path.name.endswith(".toml")), key=str)
    return [table for path in paths for table in tomllib.loads(path.read_text(encoding="utf-8")).items()]


@cache
def entries() -> dict[str, Entry]:
    found: dict[str, Entry] = {}
    for severity, notes in _tables():
        if severity == "words":
            continue
        if severity not in SEVERITIES:
            raise ValueError(f"[{severity}] is no severity. Use one of: {', '.join(SEVERITIES)}.")
        if repeated := found.keys() & notes.keys():
            raise ValueError(f"The catalogue of notes has two entries for {', '.join(sorted(repeated))}.")
        found |= {code: Entry(severity, **entry) for code, entry in notes.items()}
    return found


def finding_codes() -> list[str]:
    return [code for code, entry in entries().items() if entry.severity == "review" and code in words()["problem"]]


@cache
def words() -> dict[str, dict[str, list[str]]]:
    """For each kind of code, the English and French of each code."""
    return {kind: codes for name, kinds in _tables() if name == "words" for kind, codes in kinds.items()}
