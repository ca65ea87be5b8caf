"""Settings of the commercial fishery's estimates."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pandalus.settings.base import Minutes, NotNegative, Percent, Positive, Section, order_validator, unique_by

Count = Annotated[int, Field(ge=1)]
Factor = Literal["month", "length_class", "power_class", "vessel_id", "gear"]


class NafoUnit(Section):
    unit: str
    stock: str


class Fishery(Section):
    """How catch and effort are estimated from logbooks and dockside weights. An observation is one vessel's catch and
    effort on one day at one place."""

    method: Literal["trawl", "trap"] = "trawl"
    """The kind of fishery. With `trawl`, effort is the hours in the logbook column `effort_h`. With `trap`, it is the
    number of traps hauled, in the column `traps`."""
    gears: list[str] = []
    """The gears of the fishery, by code or name, in upper or lower case. A logbook row with another gear is not used
    for catch rates. If the list is empty, every gear is used."""
    nafo_units: Annotated[list[NafoUnit], unique_by("unit", "stock")] = []
    """The stock of each NAFO unit area, which is used for records that have no more precise location. Each entry has a
    `unit` and a `stock`. A unit that spans several stocks has an entry for each."""
    max_effort_h: Positive = 24
    """The most hours that a vessel can plausibly trawl in a day at one place. An observation with more is not used for
    catch rates, and a longer observed tow is not used to estimate the fleet's bycatch."""
    max_catch_kg: Positive = 50_000
    """The most that a vessel can plausibly catch in a day at one place, in kg. An observation with more is not used for
    catch rates."""
    max_trip_days: Count = 30
    """The longest plausible trip, in days. A trip whose dates span more is not used for catch rates, because either a
    date is wrong or the trip's identifier was used twice."""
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


class MonthObservations(Section):
    stock: str
    min_observations: Count


class Representativeness(Section):
    """The rules that select the observations for the standardized CPUE. The rules on length classes, power classes and
    months apply only if these are among `cpue.factors`."""

    over_effort_h: NotNegative = 1
    """A trawl observation is used only if its effort is more than this many hours."""
    over_catch_kg: NotNegative = 50
    """An observation is used only if its catch is more than this many kilograms."""
    min_observations: Count = 7
    """The number of observations that a vessel, length class, power class or month needs in a year to be used in that
    year."""
    month_observations: Annotated[list[MonthObservations], unique_by("stock")] = []
    """The stocks in which a month needs a different number of observations than `min_observations`. An entry looks like
    `{ stock = "estuary", min_observations = 5 }`."""
    min_years: Count = 3
    """The number of years in which a vessel, length class, power class or month must have enough observations to be
    used at all."""
    min_share_pct: Percent = 1
    """The percentage of a stock's observations that a length class, power class or month needs to be used. Only the
    observations that pass `over_effort_h` and `over_catch_kg` are counted."""
    length_class_ft: Count = 10
    """The width of the vessel length classes, in feet."""
    min_length_ft: Annotated[int, Field(ge=0)] = 30
    """The lower edge of the first vessel length class, in feet. Shorter vessels are left out."""
    under_length_ft: Count = 90
    """Vessels of this length or more, in feet, are left out of the standardized CPUE."""
    power_class_hp: Count = 100
    """The width of the engine power classes, in horsepower."""
    min_power_hp: Annotated[int, Field(ge=0)] = 100
    """The lower edge of the first engine power class, in horsepower. Less powerful vessels are left out."""
    under_power_hp: Count = 1000
    """Vessels of this power or more, in horsepower, are left out of the standardized CPUE."""

    _check_length = order_validator("min_length_ft", "under_length_ft", strictly=True)
    _check_power = order_validator("min_power_hp", "under_power_hp", strictly=True)


class StandardLevel(Section):
    factor: Factor
    level: str


class Cpue(Section):
    """The standardized catch per unit of effort (CPUE), from a least-squares regression of ln CPUE on year and other
    factors."""

    factors: list[Factor] = ["month", "length_class", "power_class"]
    """The factors of the CPUE model besides year, in the order in which they are added. Choose among `month`,
    `length_class`, `power_class`, `vessel_id` and `gear`."""
    standard_levels: Annotated[list[StandardLevel], unique_by("factor")] = []
    """The level of each factor at which every year's CPUE is predicted, such as `{ factor = "month", level = "6" }`. If
    a factor has no entry, or its level has no data, its most common level is used. If `vessel_id` is a factor, the CPUE
    is predicted for the average vessel, and any vessel or class given here is ignored."""
    confidence_pct: Annotated[float, Field(gt=0, lt=100)] = 95
    """The confidence level of the intervals of the standardized CPUE, in percent."""

    @model_validator(mode="after")
    def _check_factors(self) -> Self:
        if len(set(self.factors)) < len(self.factors):
            raise ValueError("factors names a factor twice")
        return self
