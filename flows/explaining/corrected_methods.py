"""Methods that were corrected after a release could be frozen, and that a rebuild of it therefore shows."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple


class _Correction(NamedTuple):
    section: str
    key: str
    """A setting that came with it, which an earlier release's manifest lacks."""
    marts: tuple[str, ...]
    why: str


_CORRECTIONS = (
    _Correction(
        "risk",
        "calibrated",
        ("advice_risk",),
        "Probabilities and intervals are now calibrated. `calibrated = false` under `[risk]` gives the earlier ones.",
    ),
    _Correction(
        "risk",
        "calibrated",
        ("hyperstability",),
        "The corrected slope's interval now allows for the doubt in that correction.",
    ),
    _Correction(
        "risk", "calibrated", ("trap_cpue",), "The index's interval is now that of a year against the mean of years."
    ),
    _Correction(
        "conditioning",
        "full_warmings",
        ("conditioning", "harvest_advice"),
        "A computed multiplier now follows the size of the warming, and a conditioned TAC holds between decisions.",
    ),
    _Correction(
        "kriging",
        "drift",
        ("survey_biomass", "survey_density_grid"),
        "A grid built from polygons now has true areas, and more doubts are noted.",
    ),
)


def corrections_since(frozen_settings: dict[str, Any], changed_marts: Collection[str]) -> Iterator[str]:
    """A line for each correction that came after these settings, and can explain one of these marts."""
    for correction in _CORRECTIONS:
        marts = [mart for mart in correction.marts if mart in changed_marts]
        if marts and correction.key not in frozen_settings.get(correction.section, {}):
            yield f"{', '.join(marts)}: {correction.why}"
