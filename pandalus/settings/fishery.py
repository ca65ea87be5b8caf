"""Settings of the commercial fishery's estimates."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pandalus.settings.base import Minutes, Percent, Positive, Section, unique_by

Count = Annotated[int, Field(ge=1)]
HOURS = "h"


class NafoUnit(Section):
    unit: str
    stock: str


class Fishery(Section):
    """How catch and effort are estimated from logbooks and dockside weights. An observation is the catch and effort
    from which one catch rate is taken."""

    method: Literal["trawl", "trap"] = "trawl"
    """The kind of fishery. With `trap`, effort is the number of traps hauled, in the logbook column `traps`, and is
    corrected for soak time. `trawl` serves for every other gear, with effort in `effort_unit`."""
    effort_unit: Annotated[str, Field(pattern=r"^\S(.{0,28}\S)?$")] = HOURS
    """The unit of effort, as it is written after `kg/`, such as `day` or `1,000 hooks`. Hours, `h`, are read from the
    logbook column `effort_h`. Any other unit is read from the column `effort_units`."""
    effort_unit_fr: Annotated[str, Field(pattern=r"^\S(.{0,28}\S)?$")] | None = None
    """The unit of effort in the French report, if it differs from `effort_unit`."""
    observation: Literal["day", "row"] = "day"
    """What makes one observation. With `day`, the logbook rows of one vessel, date and place are summed. With `row`,
    each row is an observation, which suits logbooks that have one row for each set or trip, with its own effort."""
    gears: list[str] = []
    """The gears of the fishery, by code or name, in upper or lower case. A logbook row with another gear is not used
    for catch rates. If the list is empty, every gear is used."""
    nafo_units: Annotated[list[NafoUnit], unique_by("unit", "stock")] = []
    """The stock of each NAFO unit area, which is used for records that have no more precise location. Each entry has a
    `unit` and a `stock`. A unit that spans several stocks has an entry for each."""
    max_effort_h: Positive | None = None
    """The most hours that one observation can plausibly have. A logbook row with more is flagged, an observation with
    more is not used for catch rates, and a longer observed tow is not used to estimate the fleet's bycatch."""
    max_effort_units: Positive | None = None
    """The most effort that one observation can plausibly have, if `effort_unit` is not the hour. A logbook row with
    more is flagged, and an observation with more is not used for catch rates."""
    max_catch_kg: Positive | None = None
    """The largest plausible catch of one observation, in kg. An observation with more is not used for catch rates, and
    a skipper's estimate of over 20 times as much is a bad value."""
    max_landing_kg: Positive | None = None
    """The largest plausible weight on one dockside slip, in kg. A slip with more is flagged, and one with over 10 times
    as much is rejected."""
    max_trip_days: Count | None = None
    """The longest plausible trip, in days. A trip whose dates span more is not used for catch rates, because either a
    date is wrong or the trip's identifier was used twice."""
    landing_within_days: Annotated[int, Field(ge=0)] = 30
    """Where logbooks or slips have no trip identifier, a logbook row is joined to its vessel's next landing if that is
    within this many days."""
    covered_mark_pct: Annotated[float, Field(gt=0, le=100)] = 50
    """A year's estimates get a caveat if the catch of the observations is less than this percentage of the landings, or
    if the landings are less than this percentage of that catch."""
    estimate_factor: Annotated[float, Field(gt=1)] = 2
    """A trip is flagged if its dockside weight and the skipper's estimates differ by more than this factor. An
    observer's length sample is left out if it outweighs its catch by more than this factor."""
    doubt_mark_pct: Percent = 10
    """A year's estimates get a caveat if more than this percentage of the catch is doubtful in any one way: it comes
    from trips flagged by `estimate_factor`, it belongs to no stock, it is assigned to the wrong month, or it is
    converted to numbers with fewer animals than `lengths.min_measured`."""
    square_minutes: Minutes = 10
    """The size of the squares on which catch and effort are mapped, in minutes of latitude and longitude."""
    summer_months: Annotated[list[Annotated[int, Field(ge=1, le=12)]], Field(min_length=1)] = [6, 7, 8]
    """The months, from 1 to 12, over which the fishery's index is computed. That index is the summer catch in numbers
    per unit of effort (NPUE)."""

    @model_validator(mode="after")
    def _check_unit(self) -> Self:
        if self.method == "trap" and self.effort_unit != HOURS:
            raise ValueError('effort_unit cannot be set with method = "trap", whose effort is in traps')
        return self
