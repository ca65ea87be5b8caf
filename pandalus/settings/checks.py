"""Settings of the cross-checks, and the findings that a user accepts."""

from typing import Annotated

from pydantic import Field, field_validator

from pandalus.common.text import did_you_mean
from pandalus.notes.catalogue import finding_codes
from pandalus.notes.data import PLACEHOLDER_REASON
from pandalus.settings.base import Percent, Positive, Section, Year, order_validator

Ratio = Annotated[float, Field(gt=1, le=1000)]


class Checks(Section):
    """The thresholds at which the cross-checks of the data raise a finding. `pandalus manual findings` describes the
    checks. A factor of 1.5 means 1.5 times higher or lower than expected."""

    odd_sd: Annotated[float, Field(gt=0, le=100)] = 5
    """The number of robust standard deviations by which a row or a year must differ from the others to be unusual. It
    must also differ by the factor below that applies to it."""
    size_factor: Ratio = 1.15
    """The factor beyond which a quantity that hardly varies is unusual, such as mean length, weight at length or the
    target species' share of the samples."""
    unit_factor: Ratio = 1.5
    """The factor beyond which two records of the same quantity disagree, or a year's gear, effort or catch rate is
    unusual. Such a difference often means a wrong unit."""
    all_stocks_factor: Ratio = 1.8
    """The factor beyond which a change that affects all stocks in the same year is unusual, in the survey's catches or
    in the fishery's index."""
    counted_stocks_factor: Ratio = 3
    """The factor beyond which a change in all stocks at once needs review, if the survey also counted its animals. It
    is higher than `all_stocks_factor` because counts can distinguish a good year from a wrong unit."""
    spread_factor: Ratio = 2.5
    """The factor beyond which one tow's swept area, one animal's weight or one sample's share of the target species is
    unusual."""
    outlier_factor: Ratio = 4
    """The factor beyond which a quantity that varies widely is unusual, such as one row's catch rate or one year's
    index."""
    nearest_years: Annotated[int, Field(ge=2, le=100)] = 4
    """The number of neighbouring years with which a year is compared, for quantities that change over time."""
    jump_sd: Annotated[float, Field(gt=0, le=100)] = 3.2
    """A year of a series is unusual if it differs from both of its neighbours, in the same direction, by this many
    robust standard deviations of the series' yearly steps."""
    latest_jump_sd: Annotated[float, Field(gt=0, le=100)] = 2
    """The latest year of a series is unusual if it differs from its forecast by this many robust standard deviations.
    It is lower than `jump_sd` because the advice rests on that year."""
    material_pct: Percent = 5
    """A row of advice needs review if a finding would change its harvest or TAC by at least this percentage, or would
    change its zone."""
    review_pct: Percent = 3
    """A finding whose effect cannot be worked out needs review if its unusual rows account for at least this percentage
    of a stock's year."""
    note_pct: Percent = 1
    """Unusual rows raise a finding of severity `note` if they account for at least this percentage of a stock's year.
    Below it, the rows are only flagged."""
    gap_pct: Percent = 10
    """A year needs review if the share of its records that lack something, such as a catch or lengths, exceeds the
    share in other years by more than this many percentage points."""
    official_pct: Percent = 10
    """The percentage by which the recorded landings of a final year may exceed the official landings before a finding
    is raised."""
    supplied_pct: Positive = 30
    """The percentage by which two values of the same result, such as a computed and a supplied biomass, may differ
    before a finding is raised."""
    copied_pct: Percent = 25
    """A year needs review, as a possible copy, if at least this percentage of its records also appears in another
    year."""
    survey_gap_days: Annotated[int, Field(ge=1, le=366)] = 45
    """The longest pause within a survey, and the largest shift of its dates from those of other years, that raises no
    finding. It is in days."""
    day_km: Positive = 450
    """The greatest distance, in km, that a vessel can travel in a day. Logbook days that are further apart raise a
    finding."""
    place_km: Positive = 50
    """The greatest plausible distance, in km, between a logbook position and the vessel's tracked positions on that
    day, or between a survey tow and the other tows of its stratum."""
    size_change_pct: Percent = 5
    """An accepted finding is reopened, and an open one is reported again, if its size changes by more than this
    percentage."""

    _check_pct = order_validator("note_pct", "review_pct")


class AcceptedFinding(Section):
    code: str
    about: str | None = None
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
