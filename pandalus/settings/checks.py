"""Settings of the cross-checks, and the findings that a user accepts."""

from typing import Annotated

from pydantic import Field, field_validator

from pandalus.common.text import did_you_mean
from pandalus.notes.catalogue import finding_codes
from pandalus.notes.data import PLACEHOLDER_REASON
from pandalus.settings.base import Percent, Positive, Section, Year, order_validator

Ratio = Annotated[float, Field(gt=1, le=1000)]


class Checks(Section):
    """When a cross-check raises a finding. docs/guides/findings.md says which check uses which."""

    odd_sd: Annotated[float, Field(gt=0, le=100)] = 5
    """A row or year is odd only if it is this many robust standard deviations from the rest, whatever its factor."""
    size_factor: Ratio = 1.15
    """The least factor that is odd in what hardly varies: mean length, weight at length, the target's share."""
    unit_factor: Ratio = 1.5
    """The least that is odd between two accounts of one thing, or in a year's gear, effort or catch rate."""
    all_stocks_factor: Ratio = 1.8
    """The least that is odd when the survey's stocks jump together."""
    counted_stocks_factor: Ratio = 3
    """The least such jump that needs review if the animals were counted, which tells a good year from a wrong unit."""
    spread_factor: Ratio = 2.5
    """The least that is odd in one tow's swept area, one animal's weight or one sample's share of the target."""
    outlier_factor: Ratio = 4
    """The least that is odd in what varies widely: one row's catch rate, or one year's index."""
    nearest_years: Annotated[int, Field(ge=2, le=100)] = 4
    """The other years that a changing quantity is compared with."""
    review_pct: Percent = 3
    """Odd rows need review when they hold this share of a stock's year."""
    note_pct: Percent = 1
    """From this share they give a note. Under it they are only flagged."""
    gap_pct: Percent = 10
    """A year needs review when it lacks this share of its records more than other years do."""
    official_pct: Percent = 10
    """The most by which the records may exceed the official landing of a final year."""
    supplied_pct: Positive = 30
    """The most by which two figures for one result may differ, such as a computed and a supplied biomass."""
    copied_pct: Percent = 25
    """A year needs review when this share of its records is also in another year."""
    survey_gap_days: Annotated[int, Field(ge=1, le=366)] = 45
    """The longest pause within a survey, and the most by which its date may move from other years'."""
    day_km: Positive = 450
    """The furthest that a vessel travels in a day."""
    place_km: Positive = 50
    """The furthest that a logbook's place may be from that day's positions, or a tow from its stratum's others."""
    size_change_pct: Percent = 5
    """An accepted finding opens again when its size changes by more than this."""

    _check_pct = order_validator("note_pct", "review_pct")


class AcceptedFinding(Section):
    code: str
    source: str | None = None
    stock: str | None = None
    year: Year | None = None
    size: float | None = None
    reason: Annotated[str, Field(pattern=r"\S")]

    @field_validator("reason")
    @classmethod
    def _check_reason(cls, reason: str) -> str:
        if reason == PLACEHOLDER_REASON:
            raise ValueError("replace these words with your own reason")
        return reason

    @field_validator("code")
    @classmethod
    def _check_code(cls, code: str) -> str:
        if code not in finding_codes():
            raise ValueError(f"{code!r} is not the code of a finding.{did_you_mean(code, finding_codes())}")
        return code
