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
    """Survey estimates, and when they are marked or withheld."""

    calibrations: list[Calibration] = []
    """Factors that bring catches of an earlier vessel or trawl to today's, dates included, as
    `{ first_date = 1990-01-01, last_date = 2003-12-31, factor = 1.14 }`. Leave out if weights are converted.
    An entry is of the target unless it names a `species`. It may name a `vessel`, with dates or without. With
    `min_length_mm` or `under_length_mm` it is of those animals only, and multiplies any entry of the whole catch."""
    categories: Annotated[list[Category], unique_by("code")] = []
    """Parts of a sex that are also estimated on their own, as `{ code = "commercial_male", sex = "male" }`. A catch
    row names one in its `sex`, and counts in that sex too. With `min_length_mm`, `under_length_mm`, `mature` or
    `shell_conditions`, it is found from the measured animals, and may overlap others. `name` and `name_fr` are for
    reports."""
    unsexed_mark_pct: Percent = 5
    """Estimates by sex are marked when wholly unsexed tows hold over this share of a stock's density."""
    unsexed_null_pct: Percent = 30
    """Over this share, estimates by sex are null."""
    unsampled_mark_pct: Percent = 10
    """Biomass and advice are marked when over this share of a stock's area is in strata with no tow."""
    area_mark_pct: Percent = 25
    """Biomass is marked when a stock's grid and its strata differ in area by over this share of the strata's."""
    min_year_tows_pct: Percent = 5
    """A year with under this share of the median year's tows is no survey: a date is probably wrong."""
    tows_mark_factor: Annotated[float, Field(gt=1, le=1000)] = 3
    """Biomass is marked when the kriged density is this factor from the mean of the stock's own tows."""
    skill_mark: Annotated[float, Field(le=1)] = -0.5
    """And when its leave-one-out skill is under this. At 0, kriging predicts a tow no better than the others' mean."""
    availability_factor: Annotated[float, Field(ge=0.01, le=100)] = 1
    """Multiplies the stratified biomass, for animals that the trawl cannot reach. From 0.01 to 100."""
    confidence_pct: Annotated[float, Field(gt=0, lt=100)] = 95
    """Level of the intervals."""
    interval_widening: Annotated[float, Field(ge=1, le=10)] = 1.25
    """Multiplies the standard error of ln biomass in intervals and risks, for the patches that a survey misses."""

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
    """How variograms are fitted, where none is supplied."""

    model: Literal["exponential", "spherical"] = "exponential"
    """The model of fitted and supplied variograms."""
    min_density_kg_km2: NotNegative = 5
    """Lower densities are left out."""
    cutoff_percentile: Annotated[float, Field(gt=0, le=100)] = 95
    """With no supplied cutoff, densities over this percentile of the remaining ones are left out."""
    class_width_km: Annotated[float, Field(ge=0.01)] = 15
    """Width of the distance classes: at least 0.01, and at most 10,000 classes."""
    max_distance_km: Positive = 225
    """Pairs of tows further apart are left out."""
    window_years: Annotated[int, Field(ge=1, le=200)] = 3
    """Years averaged, ending with the year itself. At most 200."""
    pooling: Literal["pairs", "years"] = "pairs"
    """By `pairs`, those years weigh as their pairs do. By `years` they weigh alike, and no later one is used."""
    distance_power: Annotated[float, Field(ge=0, le=4)] = 2
    """In the fit, a class weighs as its pairs over its distance to this power."""
    min_range_km: Positive = 1
    """Lower bound of the fitted range. A fit at a bound is kept and marked."""
    max_range_km: Positive = 1000
    """Upper bound of the fitted range."""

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
    """Kriging of density."""

    neighbours: Annotated[int, Field(ge=1, le=200)] = 8
    """Nearest tows used for each node."""
    search: Literal["nearest", "quadrant"] = "nearest"
    """With `quadrant`, that many are used in each quadrant around it."""
    drift: Literal["none", "grid_depth", "logged_depth"] = "none"
    """Whether density follows the `depth_m` of `survey_grid`. A tow's depth is then the grid's at its position, or
    the one logged."""
    negative_nodes: Literal["keep", "zero"] = "keep"
    """What becomes of a node that is kriged under zero."""
    within_stock: bool = True
    """Whether each stock is kriged from its own tows alone. If not, a stock borrows its neighbours' nearest tows,
    except where that would more than double or halve its estimate."""
    small_stocks: Annotated[list[SmallStock], unique_by("stock")] = []
    """The stocks that never borrow tows, as `{ stock = "estuary" }`. A small stock beside a dense one is biased high
    by its neighbour's tows."""
    as_published: bool = False
    """Whether every stock borrows without limit, and its variance ignores the borrowed tows, as in DFO Res. Doc.
    2022/027. Use it only to reproduce that paper: it can put a small stock's biomass ten times too high."""
    radius_km: Positive = 200
    """Tows further than this from a node are not used for it."""
    grid_spacing_km: Annotated[float, Field(ge=0.5)] = 5
    """Spacing of a grid built from polygons."""
