"""Adds to a finding its likely cause and its remedy."""

import math

from pandalus.notes.catalogue import entries
from pandalus.notes.data import Notes, note

_UNIT_MISTAKES: dict[str, dict[float, str]] = {
    "mass": {2.20462: "pounds", 1000: "thousandfold_mass"},
    "distance": {1.852: "kilometres", 1852: "metres"},
    "area": {1.852: "kilometres", 3.28084: "feet", 3.4299: "square_miles", 100: "hectares"},
    "length": {2: "half_millimetres", 10: "centimetres", 25.4: "inches"},
    "time": {60: "minutes", 24: "days"},
    "rate": {2.20462: "pounds", 1000: "thousandfold_mass", 60: "minutes", 24: "days"},
    "any": {2.20462: "pounds", 1000: "thousandfold"},
}
"""The factors by which each quantity is commonly wrong, in either direction."""
_DECIMAL_MISTAKES = {10: "decimal_point", 100: "decimal_point"}
_MAX_LOG_DISTANCE = math.log(1.25)


def likely_cause(quantity: str, ratio: float) -> str | None:
    """The code of the mistake of unit or decimal point that would give about this ratio, if there is one.

    >>> likely_cause("mass", 2.3), likely_cause("mass", 0.001), likely_cause("mass", 5)
    ('pounds', 'thousandfold_mass', None)
    """
    by_distance = {
        abs(abs(math.log(ratio)) - math.log(factor)): cause
        for factor, cause in (_DECIMAL_MISTAKES | _UNIT_MISTAKES[quantity]).items()
    }
    return by_distance[min(by_distance)] if min(by_distance) < _MAX_LOG_DISTANCE else None


def with_cause_and_remedy(notes: Notes, code: str, ratio: float) -> Notes:
    """A finding's notes, followed by its likely cause and its remedy where those are known."""
    entry = entries()[code]
    cause = likely_cause(entry.quantity, ratio) if entry.quantity and ratio > 0 else None
    return [
        *notes,
        *(note("likely_cause", cause=cause) if cause else []),
        *(note(entry.remedy) if entry.remedy else []),
    ]
