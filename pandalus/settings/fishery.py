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
    """Catch and effort from logbooks and dockside weights."""

    method: Literal["trawl", "trap"] = "trawl"
    """Whether effort is the logbooks' `effort_h` or their `traps`."""
    gears: list[str] = []
    """The fishery's gears, by code or name, in any case. A row that states another gives no observation. If this is
    empty, any gear counts."""
    nafo_units: Annotated[list[NafoUnit], unique_by("unit", "stock")] = []
    """The stocks of each NAFO unit, for records with no better place. A unit that spans stocks is listed for each."""
    max_effort_h: Positive = 24
    """The most that a vessel can fish in a day at one place."""
    max_catch_kg: Positive = 50_000
    """The most that it can catch there."""
    max_trip_days: Count = 30
    """A trip whose dates span more gives no observation: a date is wrong, or the identifier was used twice."""
    covered_mark_pct: Annotated[float, Field(gt=0, le=100)] = 50
    """Estimates are marked when observations hold under this share of the landing, or the landing of them."""
    estimate_factor: Annotated[float, Field(gt=1)] = 2
    """A trip is flagged when its dockside weight and its skipper's estimates differ by over this factor."""
    doubt_mark_pct: Percent = 10
    """Estimates are marked when over this share of the catch is of such trips, in no stock, put in the wrong month,
    or turned into numbers by too few animals."""
    square_minutes: Minutes = 10
    """The side of the squares that catch and effort are mapped on, in minutes of arc."""
    summer_months: Annotated[list[Annotated[int, Field(ge=1, le=12)]], Field(min_length=1)] = [6, 7, 8]
    """The months of the fishery's index, the summer NPUE."""


class MonthObservations(Section):
    stock: str
    min_observations: Count


class Representativeness(Section):
    """Which observations the standardized CPUE uses. A class or month is judged only if it is a factor."""

    over_effort_h: NotNegative = 1
    """An observation of a trawl needs more effort than this."""
    over_catch_kg: NotNegative = 50
    """And more catch than this."""
    min_observations: Count = 7
    """Observations that a vessel, class or month needs in a year."""
    month_observations: Annotated[list[MonthObservations], unique_by("stock")] = []
    """Stocks whose months need another number."""
    min_years: Count = 3
    """Such years that a vessel, class or month needs."""
    min_share_pct: Percent = 1
    """The share of a stock's large enough observations that a class or month needs."""
    length_class_ft: Count = 10
    """Width of the length classes."""
    min_length_ft: Annotated[int, Field(ge=0)] = 30
    """Where the first one starts."""
    under_length_ft: Count = 90
    """Vessels of this length or more are left out."""
    power_class_hp: Count = 100
    """Width of the power classes."""
    min_power_hp: Annotated[int, Field(ge=0)] = 100
    """Where the first one starts."""
    under_power_hp: Count = 1000
    """Vessels of this power or more are left out."""

    _check_length = order_validator("min_length_ft", "under_length_ft", strictly=True)
    _check_power = order_validator("min_power_hp", "under_power_hp", strictly=True)


class StandardLevel(Section):
    factor: Factor
    level: str


class Cpue(Section):
    """The standardized CPUE: least squares of ln CPUE on year and these factors."""

    factors: list[Factor] = ["month", "length_class", "power_class"]
    """Among `month`, `length_class`, `power_class`, `vessel_id` and `gear`, in the order in which they are added."""
    standard_levels: Annotated[list[StandardLevel], unique_by("factor")] = []
    """The levels that each year is predicted for. One that is not given, or has no data, gives way to the commonest.
    With `vessel_id` as a factor, the index is of the average vessel, whatever vessel or class is given here."""
    confidence_pct: Annotated[float, Field(gt=0, lt=100)] = 95
    """Level of the intervals."""

    @model_validator(mode="after")
    def _check_factors(self) -> Self:
        if len(set(self.factors)) < len(self.factors):
            raise ValueError("factors names a factor twice")
        return self
