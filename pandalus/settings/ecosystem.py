"""Settings of the ecosystem's indicators."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from pandalus.settings.base import Percent, Period, Positive, Section, Year, unique_by
from pandalus.settings.intake import Word

DayOfYear = Annotated[int, Field(ge=1, le=366)]


def _check_increasing(values: list[float]) -> list[float]:
    if any(first >= second for first, second in pairwise(values)):
        raise ValueError("give the values in rising order, each once")
    return values


Edges = Annotated[list[Positive], Field(min_length=1), AfterValidator(_check_increasing)]
Percentiles = Annotated[
    list[Annotated[int, Field(gt=0, lt=100)]], Field(min_length=1), AfterValidator(_check_increasing)
]


class Predator(Section):
    species: str


class Ecosystem(Section):
    """Where the stock lives, and what shares the water with it."""

    concentration_pct: Annotated[float, Field(gt=0, le=100)] = 95
    """D95 is the least area that holds this share of the biomass."""
    period_years: Annotated[int, Field(ge=1)] = 4
    """Habitat and catch maps are by periods of this many years."""
    period_first_year: Year = 1990
    """One of those periods starts in this year."""
    habitat_percentiles: Percentiles = [5, 10, 25, 50, 75, 90, 95]
    """Those of depth, temperature and oxygen."""
    measured_mark_pct: Percent = 80
    """They are marked when the tows with a measurement hold under this share of the biomass."""
    map_percentiles: Percentiles = [20, 40, 60, 80]
    """The contours of catch maps, among a species' catches that are not zero."""
    map_neighbours: Annotated[int, Field(ge=1, le=200)] = 12
    """A node of a catch map is the mean of this many tows, weighted by inverse squared distance."""
    map_radius_km: Positive = 50
    """A tow that is further from it does not count."""
    predators: Annotated[list[Predator], unique_by("species")] = []
    """The species whose survey catch is followed."""
    fixed_lengths_mm: list[Positive] = []
    """The lengths at which the target's weight is followed."""


class DietPeriod(Period, Predator):
    name: Word


class DietClasses(Section):
    species: str
    grouping: Annotated[str, Field(pattern="^(fine|broad)$")]
    edges_cm: Edges


class Ration(Section):
    species: str
    from_year: Year
    q_b_per_yr: Positive


class Diet(Section):
    """The target species in its predators' stomachs."""

    periods: Annotated[list[DietPeriod], unique_by("species", "name")] = []
    """Each predator's periods. Other years go by decade."""
    classes: Annotated[list[DietClasses], unique_by("species", "grouping")] = []
    """Each predator's `fine` and `broad` length classes. A class includes its lower edge."""
    default_edges_cm: Edges = [10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60]
    """The fine classes of other predators."""
    not_food: list[Word] = []
    """Prey, as `raw.stomachs` names them, that count for nothing, such as stones."""
    rations: Annotated[list[Ration], unique_by("species", "from_year")] = []
    """What a predator eats in a year, over its own weight (Q/B). Only those with one have a consumption."""
    min_stomachs: Annotated[int, Field(ge=1)] = 20
    """A class with fewer is marked."""

    @model_validator(mode="after")
    def _check_periods(self) -> Self:
        for first, second in pairwise(sorted(self.periods, key=lambda each: (each.species, each.first_year))):
            if first.species == second.species and second.first_year <= first.last_year:
                raise ValueError(f"the periods {first.name} and {second.name} of {first.species} overlap")
        return self


class Reproduction(Section):
    """The days by which half of the females have hatched their eggs, matured and spawned."""

    turning_day: DayOfYear = 190
    """Before this day of the year, the share of berried females falls; from it on, it rises."""
    last_maturing_day: DayOfYear = 260
    """Later samples say nothing of maturation, as the mature females have spawned."""
    max_interval_days: Positive = 30
    """A day whose interval is wider is not given."""


class Lag(Section):
    covariate: Word
    years: Annotated[int, Field(ge=0, le=20)]


class Recruitment(Section):
    """The additive model of ln juvenile abundance on the source `covariates`."""

    lags: Annotated[list[Lag], unique_by("covariate")] = []
    """Covariates that act some years before the survey, as `{ covariate = "bloom_day", years = 1 }`."""
    spline_df: Annotated[int, Field(ge=4, le=10)] = 5
    """Basis functions of each smooth, before the penalty."""
    min_years: Annotated[int, Field(ge=8)] = 12
    """Years that a model needs."""
