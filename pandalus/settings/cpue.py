"""Settings of the standardized CPUE: its observations and its model."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pandalus.common.text import did_you_mean
from pandalus.schemas.declaration import Column
from pandalus.settings.base import Name, NotNegative, Percent, Positive, Section, order_validator, unique_by
from pandalus.settings.fishery import Count

_CATEGORIES = ("month", "quarter", "vessel_id", "length_class", "power_class", "gear", "square", "nafo_unit")
_NUMBERS = ("latitude_deg", "longitude_deg", "depth_m", "length_ft", "power_hp")
PUBLIC_FACTORS = tuple(name for name in (*_CATEGORIES, *_NUMBERS) if name != "vessel_id")
"""The factors whose levels may be shown. Those of a workspace's own factor could name a person."""
_TERMS_OF_THE_MODEL = (
    *("stock", "year", "cpue", "catch_kg", "effort", "observation_id", "exclusion", "response", "cluster", "cell"),
    *("intercept", "residual", "fitted", "all", "nominal", "level", "n_large_enough"),
)
"""The names that the CPUE model and its tables use for something else."""


class MonthObservations(Section):
    stock: str
    min_observations: Count


class Representativeness(Section):
    """The rules that select the observations for the standardized CPUE. The rules on length classes, power classes and
    months apply only if these are among `cpue.factors`."""

    over_effort_h: NotNegative = 0
    """An observation whose effort is in hours is used only if it is more than this many hours."""
    over_catch_kg: NotNegative = 0
    """An observation is used only if its catch is more than this many kilograms. With 0, a Tweedie model also keeps the
    observations that caught nothing."""
    min_observations: Count = 1
    """The number of observations that a vessel, length class, power class or month needs in a year to be used in that
    year."""
    month_observations: Annotated[list[MonthObservations], unique_by("stock")] = []
    """The stocks in which a month needs a different number of observations than `min_observations`. An entry looks like
    `{ stock = "estuary", min_observations = 5 }`."""
    min_years: Count = 1
    """The number of years in which a vessel, length class, power class or month must have enough observations to be
    used at all."""
    min_share_pct: Percent = 0
    """The percentage of a stock's observations that a length class, power class or month needs to be used. Only the
    observations that pass `over_effort_h` and `over_catch_kg` are counted."""
    length_class_ft: Count = 10
    """The width of the vessel length classes, in feet."""
    min_length_ft: Annotated[int, Field(ge=0)] = 0
    """The lower edge of the first vessel length class, in feet. Shorter vessels are left out."""
    under_length_ft: Count = 1000
    """Vessels of this length or more, in feet, are left out of the standardized CPUE."""
    power_class_hp: Count = 100
    """The width of the engine power classes, in horsepower."""
    min_power_hp: Annotated[int, Field(ge=0)] = 0
    """The lower edge of the first engine power class, in horsepower. Less powerful vessels are left out."""
    under_power_hp: Count = 100_000
    """Vessels of this power or more, in horsepower, are left out of the standardized CPUE."""

    _check_length = order_validator("min_length_ft", "under_length_ft", strictly=True)
    _check_power = order_validator("min_power_hp", "under_power_hp", strictly=True)


class StandardLevel(Section):
    factor: Name
    level: str


class NumericFactor(Section):
    factor: Name
    class_width: Positive | None = None
    degree: Annotated[int, Field(ge=1, le=5)] | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.class_width is None) == (self.degree is None):
            raise ValueError("give either class_width or degree")
        return self


class Cpue(Section):
    """The standardized catch per unit of effort (CPUE), from a regression of CPUE on year and other factors."""

    family: Literal["tweedie", "lognormal"] = "tweedie"
    """The kind of model. `tweedie` is a generalized linear model with a log link, which keeps the observations that
    caught nothing. `lognormal` is a least-squares regression of ln CPUE, which must leave them out."""
    tweedie_power: Annotated[float, Field(gt=1, lt=2)] | None = None
    """The power p of a Tweedie model, whose variance is proportional to its mean raised to p. If this key is left out,
    the power is estimated for each stock."""
    factors: list[Name] = ["month", "vessel_id"]
    """The factors of the CPUE model besides year, in the order in which they are added. Choose among `month`,
    `quarter`, `vessel_id`, `length_class`, `power_class`, `gear`, `square`, `nafo_unit`, the numbers `latitude_deg`,
    `longitude_deg`, `depth_m`, `length_ft` and `power_hp`, and the `extra_columns` of the logbooks."""
    numeric_factors: Annotated[list[NumericFactor], unique_by("factor")] = []
    """How each factor that is a number enters the model: in classes, as in `{ factor = "depth_m", class_width = 25 }`,
    or as a polynomial, as in `{ factor = "latitude_deg", degree = 2 }`."""
    standard_levels: Annotated[list[StandardLevel], unique_by("factor")] = []
    """The level of each factor at which every year's CPUE is predicted, such as `{ factor = "month", level = "6" }`. A
    class is named by its lower edge. If a factor has no entry, or its level has no data, its most common level is used,
    and a polynomial is taken at the mean of its values. If `vessel_id` is a factor, the CPUE is predicted for the
    average vessel, and any vessel or class of vessel given here is ignored."""
    confidence_pct: Annotated[float, Field(gt=0, lt=100)] = 95
    """The confidence level of the intervals of the standardized CPUE, in percent."""

    @model_validator(mode="after")
    def _check_factors(self) -> Self:
        if len(set(self.factors)) < len(self.factors):
            raise ValueError("factors names a factor twice")
        if self.tweedie_power and self.family != "tweedie":
            raise ValueError('tweedie_power needs family = "tweedie"')
        return self

    def require_known_factors(self, extra_columns: Sequence[Column]) -> None:
        """Raise `ValueError` unless each factor is ours or one of these columns, and each number has its form."""
        kinds = {column.name: str(column.kind) for column in extra_columns if column.name not in _TERMS_OF_THE_MODEL}
        kinds |= dict.fromkeys(_CATEGORIES, "code") | dict.fromkeys(_NUMBERS, "number")
        numeric = [each.factor for each in self.numeric_factors]
        for name in (*self.factors, *numeric, *(each.factor for each in self.standard_levels)):
            if name in _TERMS_OF_THE_MODEL:
                raise ValueError(f"cpue: {name!r} cannot be a factor, since the model has its own use for that name")
            if name not in kinds:
                hint = did_you_mean(name, kinds) or " Declare it for the source logbooks in extra_columns."
                raise ValueError(f"cpue names the factor {name!r}, which is not a column of the logbooks.{hint}")
            if name in numeric and kinds[name] not in ("number", "integer"):
                raise ValueError(f"cpue.numeric_factors names {name!r}, which is not a number")
            if name in self.factors and name not in numeric and kinds[name] == "number":
                raise ValueError(
                    f"cpue.factors: {name} is a number, so give it a class_width or a degree in cpue.numeric_factors"
                )
