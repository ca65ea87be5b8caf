"""Adds to a finding its likely cause and its remedy."""

import math

from pandalus.notes.catalogue import entries
from pandalus.notes.data import Notes, note

_UNIT_MISTAKES: dict[str, dict[float, str]] = {
    "mass": {2.20462: "pounds", 1000: "thousandfold_mass"},
    "landed_mass": {2: "counted_twice", 2.20462: "pounds", 1000: "thousandfold_mass"},
    "distance": {1.852: "kilometres", 1852: "metres"},
    "swept_area": {1.852: "kilometres", 3.28084: "feet", 100: "hectares"},
    "area": {3.4299: "square_miles", 100: "hectares"},
    "length": {2: "half_millimetres", 10: "centimetres", 25.4: "inches"},
    "time": {60: "minutes", 24: "days"},
    "rate": {2.20462: "pounds", 1000: "thousandfold_mass", 60: "minutes", 24: "days"},
    "any": {1000: "thousandfold"},
}
"""The factors by which each quantity is commonly wrong, in either direction."""
_DECIMAL_MISTAKES = {10: "decimal_point", 100: "decimal_point"}
_LEAST_TOLERANCE, _GREATEST_TOLERANCE = math.log(1.03), math.log(1.5)


def likely_cause(quantity: str, ratio: float, log_se: float) -> str | None:
    """The code of the one mistake of unit or decimal point that fits this ratio, if the ratio is precise enough.

    >>> likely_cause("mass", 2.21, 0.01), likely_cause("mass", 2.21, 0.3), likely_cause("mass", 0.0012, 0.3)
    ('pounds', None, 'thousandfold_mass')
    """
    least = max(_LEAST_TOLERANCE, _LEAST_TOLERANCE * abs(math.log(ratio)))
    tolerance = min(max(2 * log_se, least), _GREATEST_TOLERANCE)
    distances = {
        (abs(abs(math.log(ratio)) - math.log(factor)), cause)
        for factor, cause in (_DECIMAL_MISTAKES | _UNIT_MISTAKES[quantity]).items()
        # With a wide error, too many other mistakes would give the same ratio.
        if 8 * log_se < math.log(factor)
    }
    fitting = sorted(each for each in distances if each[0] < tolerance)
    is_clear = len(fitting) == 1 or (len(fitting) > 1 and fitting[1][0] > 3 * fitting[0][0])
    return fitting[0][1] if is_clear else None


def with_cause_and_remedy(notes: Notes, code: str, ratio: float | None, log_se: float | None) -> Notes:
    """A finding's notes, followed by its likely cause and its remedy where those are known."""
    entry = entries()[code]
    cause = likely_cause(entry.quantity, ratio, log_se) if entry.quantity and ratio and log_se is not None else None
    return [
        *notes,
        *(note("likely_cause", cause=cause) if cause else []),
        *(note(entry.remedy) if entry.remedy else []),
    ]
