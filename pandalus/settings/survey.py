"""Settings of the survey's estimates."""

from datetime import date
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pandalus.common.text import fold
from pandalus.schemas.vocabularies import FIXED_VOCABULARIES, SEX_VOCABULARIES
from pandalus.settings.base import Code, NotNegative, Percent, Positive, Section, ordered, require_order, unique_by

__all__ = ["Calibration", "Category", "Kriging", "Survey", "Variogram"]


class Calibration(Section):
    first_date: date
    last_date: date
    factor: Positive

    _check_date = ordered("first_date", "last_date")


class Category(Section):
    code: Code
    sex: Literal["male", "female"]
    aliases: list[str] = []


class Survey(Section):
    """Survey estimates, and when they are marked or withheld."""

    calibrations: list[Calibration] = []
    """Factors that bring catches of an earlier vessel or trawl to today's, dates included, as
    `{ first_date = 1990-01-01, last_date = 2003-12-31, factor = 1.14 }`. Leave out if weights are converted."""
    categories: Annotated[list[Category], unique_by("code")] = []
    """Parts of a sex that are also estimated on their own, as `{ code = "commercial_male", sex = "male" }`. A catch
    row names one in its `sex`, and counts in that sex too."""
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
    availability_factor: Positive = 1
    """Multiplies the stratified biomass, for animals that the trawl cannot reach."""
    confidence_pct: Annotated[float, Field(gt=0, lt=100)] = 95
    """Level of the intervals."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        require_order(self, "unsexed_mark_pct", "unsexed_null_pct")
        taken = {name for key in SEX_VOCABULARIES for name in FIXED_VOCABULARIES[key].codes}
        for category in self.categories:
            names = {fold(name) for name in (category.code, *category.aliases)}
            if clashes := names & taken:
                raise ValueError(f"categories: {min(clashes)!r} already names a sex or a category")
            taken |= names
        for earlier, later in pairwise(sorted(self.calibrations, key=lambda entry: entry.first_date)):
            if later.first_date <= earlier.last_date:
                raise ValueError(f"two calibrations cover {later.first_date}: a tow takes one factor only")
        return self


class Variogram(Section):
    """How variograms are fitted, where none is supplied."""

    min_density_kg_km2: NotNegative = 5
    """Lower densities are left out."""
    cutoff_percentile: Annotated[float, Field(gt=0, le=100)] = 95
    """With no supplied cutoff, densities over this percentile of the remaining ones are left out."""
    class_width_km: Positive = 15
    """Width of the distance classes."""
    max_distance_km: Positive = 225
    """Pairs of tows further apart are left out."""
    window_years: Annotated[int, Field(ge=1)] = 3
    """Years averaged, ending with the year itself."""
    min_range_km: Positive = 1
    """Lower bound of the fitted range. A fit at a bound is kept and marked."""
    max_range_km: Positive = 1000
    """Upper bound of the fitted range."""

    _check_class_width = ordered("class_width_km", "max_distance_km", strictly=True)
    _check_range = ordered("min_range_km", "max_range_km", strictly=True)


class Kriging(Section):
    """Ordinary kriging of density."""

    neighbours: Annotated[int, Field(ge=1, le=200)] = 8
    """Nearest tows used for each node."""
    radius_km: Positive = 200
    """Tows further than this from a node are not used for it."""
    grid_spacing_km: Annotated[float, Field(ge=0.5)] = 5
    """Spacing of a grid built from polygons."""
