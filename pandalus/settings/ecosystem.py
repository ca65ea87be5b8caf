"""Settings of the ecosystem's indicators."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from pandalus.settings.base import Percent, Period, Positive, Section, Year, unique_by
from pandalus.settings.intake import Word

DayOfYear = Annotated[int, Field(ge=1, le=366)]


def _check_increasing(values: list[float]) -> list[float]:
    if any(first >= second for first, second in pairwise(values)):
        raise ValueError("list the values in increasing order, with no value repeated")
    return values


Edges = Annotated[list[Positive], Field(min_length=1), AfterValidator(_check_increasing)]
Percentiles = Annotated[
    list[Annotated[int, Field(gt=0, lt=100)]], Field(min_length=1), AfterValidator(_check_increasing)
]


class Predator(Section):
    species: str


class Ecosystem(Section):
    """Indicators of the stock's distribution, habitat and predators, from the survey."""

    concentration_pct: Annotated[float, Field(gt=0, le=100)] = 95
    """The percentage of the biomass that defines the concentration index D95, which is the smallest area that contains
    that much of the biomass."""
    period_years: Annotated[int, Field(ge=1)] = 4
    """The length, in years, of the periods by which habitat statistics and catch maps are grouped."""
    period_first_year: Year = 1990
    """A year in which one of the periods of `period_years` starts. The other periods are counted from it."""
    habitat_percentiles: Percentiles = [5, 10, 25, 50, 75, 90, 95]
    """The percentiles of depth, temperature and oxygen, weighted by biomass, that describe the stock's habitat."""
    measured_mark_pct: Percent = 80
    """The statistics of depth, temperature or oxygen get a caveat if the tows with that measurement account for less
    than this percentage of the biomass."""
    map_percentiles: Percentiles = [20, 40, 60, 80]
    """The contour levels of the catch maps, as percentiles of each species' non-zero catches."""
    map_neighbours: Annotated[int, Field(ge=1, le=200)] = 12
    """The number of nearest tows that are averaged at each node of a catch map, weighted by inverse squared
    distance."""
    map_radius_km: Positive = 50
    """The search radius of the catch maps, in km. A tow that is further from a node is not used for that node."""
    predators: Annotated[list[Predator], unique_by("species")] = []
    """The predator species whose survey catch is reported by year. An entry looks like `{ species = "redfish" }`."""
    fixed_lengths_mm: list[Positive] = []
    """The lengths, in mm, at which the predicted weight of the target species is reported by year."""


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
    """The target species in the diet of its predators, from their stomach contents."""

    periods: Annotated[list[DietPeriod], unique_by("species", "name")] = []
    """The periods over which a predator's stomachs are pooled. Each entry has a `species`, a `name`, a `first_year` and
    a `last_year`. Years that are in no period are pooled by decade."""
    classes: Annotated[list[DietClasses], unique_by("species", "grouping")] = []
    """The length classes of each predator. Each entry has a `species`, a `grouping` (`fine` or `broad`) and the class
    edges `edges_cm`, in cm. A class includes its lower edge."""
    default_edges_cm: Edges = [10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60]
    """The edges of the fine length classes, in cm, for predators that have none in `classes`."""
    not_food: list[Word] = []
    """The items that are not food and are ignored in stomach contents, such as stones. Name them as the `prey` column
    of `raw.stomachs` does."""
    rations: Annotated[list[Ration], unique_by("species", "from_year")] = []
    """Each predator's annual consumption as a multiple of its own weight (Q/B). Each entry has a `species`, a
    `from_year` and the ratio `q_b_per_yr`. Consumption is estimated only for predators that have an entry."""
    min_stomachs: Annotated[int, Field(ge=1)] = 20
    """The diet of a predator's length class gets a caveat if it is based on fewer than this many stomachs."""

    @model_validator(mode="after")
    def _check_periods(self) -> Self:
        for first, second in pairwise(sorted(self.periods, key=lambda each: (each.species, each.first_year))):
            if first.species == second.species and second.first_year <= first.last_year:
                raise ValueError(f"the periods {first.name} and {second.name} of {first.species} overlap")
        return self


class Reproduction(Section):
    """The days of the year by which half of the females have hatched their eggs, matured and spawned, as estimated from
    the commercial samples."""

    turning_day: DayOfYear = 190
    """The day of the year that separates hatching from spawning. Earlier samples, in which the share of egg-bearing
    females is falling, date the hatching. Samples from this day on, in which it is rising, date the spawning."""
    last_maturing_day: DayOfYear = 260
    """The last day of the year whose samples are used to date maturation. Later samples are not informative, because
    the mature females have spawned."""
    max_interval_days: Positive = 30
    """The widest acceptable confidence interval, in days. A date of hatching, maturation or spawning with a wider
    interval is not reported."""


class Lag(Section):
    covariate: Word
    years: Annotated[int, Field(ge=0, le=20)]


class Recruitment(Section):
    """The additive model of ln juvenile abundance as a function of the series in the source `covariates`."""

    lags: Annotated[list[Lag], unique_by("covariate")] = []
    """The covariates that affect recruitment some years before the survey, each with its lag in years, such as
    `{ covariate = "bloom_day", years = 1 }`."""
    spline_df: Annotated[int, Field(ge=4, le=10)] = 5
    """The number of basis functions in each covariate's spline, before the smoothing penalty. More allow a more
    flexible curve."""
    min_years: Annotated[int, Field(ge=8)] = 12
    """The minimum number of years of data needed to fit a recruitment model."""
