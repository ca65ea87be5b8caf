"""Decides whether an entry of `accepted_findings` still covers a finding, and makes findings of an estimate's notes."""

import json
import math
from typing import Any

from pandalus.notes.catalogue import entries
from pandalus.notes.data import Notes, note

_UNITS = {"_kg_km2": "kg/km²", "_pct": "%", "_t": "t", "_h": "h", "_km2": "km²", "_rows": "rows", "_tows": "tows"}


def is_covered(
    size: float | None, unit: str | None, entry_size: float | None, first_size: float | None, size_change_pct: float
) -> bool:
    """Whether a finding still has the size of its entry. If the entry has none, whether it has not grown.

    >>> is_covered(0.4, "times", None, 0.5, 5), is_covered(0.6, "times", None, 0.5, 5)
    (False, True)
    """
    margin = size_change_pct / 100
    if size is not None and entry_size is not None:
        return abs(size - entry_size) <= margin * abs(entry_size)
    if size is None or first_size is None:
        return True
    if unit == "times" and size > 0 and first_size > 0:
        return abs(math.log(size)) <= abs(math.log(first_size)) + math.log1p(margin)
    return size <= first_size * (1 + margin)


def size_of(encoded: str) -> dict[str, Any]:
    """The `size` and `unit` of a finding that an estimate raises: the first number of its note, if it has one."""
    for name, value in json.loads(encoded).items():
        if isinstance(value, int | float):
            unit = next((unit for ending, unit in _UNITS.items() if name.endswith(ending)), "")
            return {"size": float(f"{value:.3g}"), "unit": unit}
    return {"size": None, "unit": None}


def as_findings(
    notes: Notes | None, source: str, stock: str | None, year: int | None, accepted_json: str
) -> Notes | None:
    """Wrap each note of severity `review` in a finding, which is either accepted or to be reviewed.

    `accepted_json` has the `entries` of `accepted_findings`, the sizes that are `remembered`, and `size_change_pct`.
    """
    scope = {"source": source, "stock": stock, "year": year}

    def as_finding(encoded: str) -> str:
        code = json.loads(encoded)["code"]
        if entries()[code].severity != "review" or code == "finding_to_review":
            return encoded
        accepted, size, identity = json.loads(accepted_json), size_of(encoded), scope | {"code": code}
        remembered = (each for each in accepted["remembered"] or () if identity.items() <= each.items())
        first_size = next((each["accepted_size"] for each in remembered), None)
        is_accepted = any(
            all(entry[key] in (None, value) for key, value in identity.items())
            and entry["about"] is None
            and is_covered(size["size"], size["unit"], entry["size"], first_size, accepted["size_change_pct"])
            for entry in accepted["entries"] or ()
        )
        return note("finding_accepted" if is_accepted else "finding_to_review", **scope, notes=[encoded])[0]

    return notes and [as_finding(encoded) for encoded in notes]
