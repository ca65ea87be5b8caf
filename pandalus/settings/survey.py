"""Settings of the survey's estimates."""

import math
from datetime import date
from itertools import combinations
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from pandalus.common.text import fold
from pandalus.schemas.vocabularies import FIXED_VOCABULARIES, SEX_VOCABULARIES
from pandalus.settings.base import (
    Code,
    NotNegative,
    Percent,
    Positive,
    Section,
    order_validator,
    require_order,
    unique_by,
)
from pandalus.settings.intake import Word

_MAX_DISTANCE_CLASSES = 10_000


def _check_lengths(entry: Any) -> None:
    if entry.min_length_mm and entry.under_length_mm:
        require_order(entry, "min_length_mm", "under_length_mm", strictly=True)


class Calibration(Section):
    first_date: date = date.min
    last_date: date = date.max
    factor: Annotated[float, Field(ge=0.001, le=1000)]
    species: str | None = None
    vessel: Word | None = None
    min_length_mm: Positive | None = None
    under_length_mm: Positive | None = None

    _check_date = order_validator("first_date", "last_date")

    @model_validator(mode="after")
    def _check(self) -> Self:
        _check_lengths(self)
        return self

    @property
    def is_by_length(self) -> bool:
        return bool(self.min_length_mm or self.under_length_mm)

    def overlaps(self, other: "Calibration", target: str | None) -> bool:
        """Whether both calibrations could apply to the same catch. `target` is the species of one that names none."""
        return (
            (self.species or target) == (other.species or target)
            and (self.vessel == other.vessel or None in (self.vessel, other.vessel))
            and max(self.first_date, other.first_date) <= min(self.last_date, other.last_date)
            and self.is_by_length == other.is_by_length
            and max(self.min_length_mm or 0, other.min_length_mm or 0)
            < min(self.under_length_mm or math.inf, other.under_length_mm or math.inf)
        )


class Category(Section):
    code: Code
    sex: Literal["male", "female"]
    aliases: list[str] = []
    name: str | None = None
    name_fr: str | None = None
    min_length_mm: Positive | None = None
    under_length_mm: Positive | None = None
    mature: bool | None = None
    shell_conditions: Annotated[list[int], Field(min_length=1)] | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        _check_lengths(self)
        return self

    @property
    def is_measured(self) -> bool:
        """Whether the category is defined by measurements of animals, and not by the code on a catch row."""
        return any(
            each is not None for each in (self.min_length_mm, self.under_length_mm, self.mature, self.shell_conditions)
        )


class Survey(Section):
    """Survey estimates, and the thresholds at which they get a caveat or are left empty."""

    calibrations: list[Calibration] = []
    """The factors that convert the catches of an earlier vessel or trawl to the current standard, such as
    `{ first_date = 1990-01-01, last_date = 2003-12-31, factor = 1.14 }`. Both dates are included. Give no entry if your
    weights are already converted. An entry applies to the target species unless it names a `species`, and it may name a
    `vessel`, with or without dates. An entry with `min_length_mm` or `under_length_mm` applies only to animals of those
    lengths, on top of any factor for the whole catch."""
    categories: Annotated[list[Category], unique_by("code")] = []
    """The groups within a sex that are also estimated separately, such as `{ code = "commercial_male", sex = "male" }`.
    A catch row can give a category's `code`, or one of its `aliases`, in the column `sex`, and is then counted in both
    the category and its sex. A category with `min_length_mm`, `under_length_mm`, `mature` or `shell_conditions` is
    estimated from the measured animals, and may overlap other categories. `name` and `name_fr` are its names in the
    reports."""
    unsexed_mark_pct: Percent = 5
    """Estimates by sex get a caveat if the tows in which nothing was sexed account for more than this percentage of a
    stock's density."""
    unsexed_null_pct: Percent = 30
    """Estimates by sex are left empty (null) if the tows in which nothing was sexed account for more than this
    percentage of a stock's density."""
    unsampled_mark_pct: Percent = 10
    """The biomass and the advice get a caveat if more than this percentage of a stock's area is in strata that have no
    tow."""
    area_mark_pct: Percent = 25
    """The biomass gets a caveat if the area of a stock's kriging grid differs from the area of its strata by more than
    this percentage."""
    min_year_tows_pct: Percent = 5
    """A year's tows are excluded if they number less than this percentage of the median year's tows. So few tows
    usually mean a wrong date, and not a survey."""
    tows_mark_factor: Annotated[float, Field(gt=1, le=1000)] = 3
    """The biomass gets a caveat if the kriged density differs from the mean density of the stock's own tows by more
    than this factor."""
    skill_mark: Annotated[float, Field(le=1)] = -0.5
    """The biomass gets a caveat if the skill of the kriging, in leave-one-out cross-validation, is below this value. A
    skill of 0 means that kriging predicts a tow no better than the mean of the other tows does."""
    availability_factor: Annotated[float, Field(ge=0.01, le=100)] = 1
    """The factor by which the stratified biomass of the target species is multiplied, to allow for animals that the
    trawl cannot reach. It can be from 0.01 to 100."""
    confidence_pct: Annotated[float, Field(gt=0, lt=100)] = 95
    """The confidence level of the intervals of survey estimates, in percent."""
    interval_widening: Annotated[float, Field(ge=1, le=10)] = 1.25
    """The factor by which the standard error of ln biomass is multiplied in confidence intervals and risk estimates, to
    allow for dense patches that a survey misses."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        require_order(self, "unsexed_mark_pct", "unsexed_null_pct")
        taken = {name for key in SEX_VOCABULARIES for name in FIXED_VOCABULARIES[key].codes}
        for category in self.categories:
            names = {fold(name) for name in (category.code, *category.aliases)}
            if clashes := names & taken:
                raise ValueError(f"categories: {min(clashes)!r} already names a sex or a category")
            taken |= names
        self.require_one_calibration(None)
        return self

    def require_one_calibration(self, target: str | None) -> None:
        """Raise `ValueError` if two calibrations could apply to the same catch."""
        for (first, one), (second, other) in combinations(enumerate(self.calibrations, start=1), 2):
            if one.overlaps(other, target):
                day = max(one.first_date, other.first_date)
                covered = "the same tows" if day == date.min else day
                raise ValueError(
                    f"two calibrations cover {covered}, entries {first} and {second}: a tow takes one factor only"
                )


class Variogram(Section):
    """How variograms are fitted to the survey's densities, for the years and sexes that have no supplied variogram."""

    model: Literal["exponential", "spherical"] = "exponential"
    """The variogram model, `exponential` or `spherical`. It applies to both fitted and supplied variograms."""
    min_density_kg_km2: NotNegative = 5
    """Tows with a density below this value, in kg/km², are left out of the variogram."""
    cutoff_percentile: Annotated[float, Field(gt=0, le=100)] = 95
    """If no cutoff is supplied in `variogram_cutoffs`, tows with a density above this percentile are left out of the
    variogram. The percentile is taken among the densities of at least `min_density_kg_km2`."""
    class_width_km: Annotated[float, Field(ge=0.01)] = 15
    """The width of the variogram's distance classes, in km. It must be at least 0.01, and give at most 10,000
    classes."""
    max_distance_km: Positive = 225
    """Pairs of tows that are further apart than this distance, in km, are left out of the variogram."""
    window_years: Annotated[int, Field(ge=1, le=200)] = 3
    """The number of years whose variograms are averaged for each year's fit, ending with that year. It can be at most
    200."""
    pooling: Literal["pairs", "years"] = "pairs"
    """How the years of `window_years` are averaged. With `pairs`, each is weighted by its number of pairs of tows, and
    the first years of a series use later years to fill their window. With `years`, they have equal weights, and no
    later year is used."""
    distance_power: Annotated[float, Field(ge=0, le=4)] = 2
    """The exponent p in the weights of the variogram fit. A distance class has the weight N / h^p, where N is its
    number of pairs and h is its distance."""
    min_range_km: Positive = 1
    """The lower bound on the fitted range of the variogram, in km. A fit that reaches either bound is kept, and is
    marked."""
    max_range_km: Positive = 1000
    """The upper bound on the fitted range of the variogram, in km."""

    _check_class_width = order_validator("class_width_km", "max_distance_km", strictly=True)
    _check_range = order_validator("min_range_km", "max_range_km", strictly=True)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.max_distance_km > _MAX_DISTANCE_CLASSES * self.class_width_km:
            raise ValueError(
                f"class_width_km makes over {_MAX_DISTANCE_CLASSES:,} classes up to max_distance_km: widen it"
            )
        return self


class SmallStock(Section):
    stock: str


class Kriging(Section):
    """How the survey's densities are kriged onto the nodes of a grid to estimate biomass."""

    neighbours: Annotated[int, Field(ge=1, le=200)] = 8
    """The number of nearest tows from which the density at each grid node is kriged."""
    search: Literal["nearest", "quadrant"] = "nearest"
    """How the tows for a grid node are chosen. `nearest` takes the nearest tows in any direction. `quadrant` takes the
    number given by `neighbours` in each of the four quadrants around the node."""
    drift: Literal["none", "grid_depth", "logged_depth"] = "none"
    """Whether depth is used as an external drift, so that the mean density varies linearly with the `depth_m` of
    `survey_grid`. `none` gives ordinary kriging. With `grid_depth`, a tow's depth is the grid's depth at its position.
    With `logged_depth`, it is the depth recorded for the tow."""
    negative_nodes: Literal["keep", "zero"] = "keep"
    """What to do with a grid node whose kriged density is negative: `keep` the value, or set it to `zero`."""
    within_stock: bool = True
    """Whether each stock is kriged from its own tows only. If false, a stock also borrows the nearest tows of
    neighbouring stocks, except in a year when that would more than double or halve its estimate."""
    small_stocks: Annotated[list[SmallStock], unique_by("stock")] = []
    """The stocks that never borrow tows, even if `within_stock` is false, such as `{ stock = "estuary" }`. Borrowing
    would overestimate the biomass of a small stock that lies beside a dense one."""
    as_published: bool = False
    """Whether every stock borrows tows without limit, and its variance ignores the borrowed tows, as in DFO Res. Doc.
    2022/027. Use it only to reproduce that paper, because it can make a small stock's biomass ten times too high."""
    radius_km: Positive = 200
    """The search radius of the kriging, in km. A tow that is further from a grid node is not used for that node."""
    grid_spacing_km: Annotated[float, Field(ge=0.5)] = 5
    """The distance between grid nodes, in km, when the grid is built from polygons because no `survey_grid` is
    supplied."""
