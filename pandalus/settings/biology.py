"""Settings of lengths, weights and numbers."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pandalus.settings.base import NotNegative, Percent, Positive, Section, order_validator, require_order


class Lengths(Section):
    """Lengths and weights of the target species, in the survey and in the fishery."""

    class_mm: Annotated[float, Field(ge=0.01)] = 0.5
    """The width of the length classes, in mm. A class includes its lower edge, and its animals are given the weight at
    its midpoint."""
    centred: bool = False
    """Whether each length class is named by its centre, and not by its lower edge. Lengths are then rounded to the
    nearest class, with halves going to the even one."""
    first_class_mm: NotNegative | None = None
    """The smallest length class that is reported, in mm. It also holds all shorter animals."""
    last_class_mm: Positive | None = None
    """The largest length class that is reported, in mm. It also holds all longer animals, as a plus group."""
    unsexed: Literal["separate", "by_length", "equally"] = "separate"
    """How numbers at length treat animals that were not sexed. With `separate`, they have rows of their own. With
    `by_length`, they are shared between the sexes like that year's sexed animals of their class, or equally if there
    are none. With `equally`, each sex gets half."""
    raise_by: list[Literal["month", "quarter", "gear", "stratum"]] = ["month"]
    """The strata, within a stock and year, in which commercial samples are pooled and raised to the landings. Choose
    among `month` or `quarter`, `gear`, and `stratum`, which needs the source `stratum_landings`. With an empty list,
    a year's samples are all raised together."""
    unweighed_classes: Literal["curve", "left_out"] = "curve"
    """How to treat a length class of the commercial samples that has no weight in `commercial_weights`, in a year that
    has some. With `curve`, it takes the weight-length curve. With `left_out`, its animals are not counted."""
    max_sample_kg: Positive | None = None
    """The largest plausible weight of one species in a commercial sample, in kg. A row with more is flagged, and one
    with over 10 times as much is rejected."""
    precision_mm: Annotated[float, Field(ge=0)] | None = None
    """The precision to which lengths were rounded, in mm, which sets the midpoint of each length class. With 0.1, the
    class 20.0-20.4 has its midpoint at 20.2. If this key is left out, each year's precision is inferred from its
    lengths, and lengths that all lie on class edges are taken to be lower edges. If your lengths were rounded to the
    nearest class instead, set this key to the value of `class_mm`."""
    min_length_mm: Positive = 0.1
    """The shortest plausible length, in mm. Shorter animals are excluded as errors."""
    max_length_mm: Positive = 30_000
    """The longest plausible length, in mm. Longer animals are excluded as errors, because one length with a misplaced
    decimal point would weigh as much as a thousand animals."""
    max_weight_g: Positive | None = None
    """The highest plausible weight of one animal, in grams. Heavier animals are left out of the weight-length fit."""
    typical_length_mm: Positive | None = None
    """A common length for the species, in mm, at which weight-length curves are checked against `typical_weight_g`."""
    typical_weight_g: Positive | None = None
    """The approximate weight, in grams, of an animal whose length is `typical_length_mm`."""
    typical_weight_factor: Annotated[float, Field(gt=1)] = 5
    """A weight-length curve that differs from `typical_weight_g` by more than this factor is taken to be in the wrong
    unit. A fitted curve is then not used, and a supplied curve gets a caveat."""
    larger_sex: Literal["male", "female"] | None = None
    """The sex that is the larger in nearly every catch, if there is one: `male` or `female`. It is used to detect data
    in which the sexes were swapped."""
    min_measured: Annotated[int, Field(ge=1)] = 100
    """The number of animals that must be measured in a stratum's commercial samples for them to be adequate (see
    `fishery.doubt_mark_pct`). A year also needs this many to be used for the growth of a developing stock."""
    staged_mark_pct: Percent = 90
    """Survey abundance by stage gets a caveat if less than this percentage of the females had their stage
    determined."""
    max_exponent_se: Positive = 0.15
    """The largest acceptable standard error of the exponent b. A fitted weight-length curve with a larger standard
    error is not used."""
    juvenile_under_mm: Positive | None = None
    """The length, in mm, that defines juveniles: they are the males in length classes that start below it."""
    measured_mark_pct: Percent = 50
    """Survey abundance gets a caveat if the tows in which animals were measured account for less than this percentage
    of the stock's density."""

    _check_length = order_validator("min_length_mm", "max_length_mm", strictly=True)

    @model_validator(mode="after")
    def _check_precision(self) -> Self:
        if self.precision_mm is not None:
            require_order(self, "precision_mm", "class_mm")
        return self

    @model_validator(mode="after")
    def _check_classes(self) -> Self:
        if {"month", "quarter"} <= set(self.raise_by):
            raise ValueError("raise_by can have month or quarter, but not both")
        if self.first_class_mm is not None and self.last_class_mm is not None:
            require_order(self, "first_class_mm", "last_class_mm", strictly=True)
        for key, length_mm in {"first_class_mm": self.first_class_mm, "last_class_mm": self.last_class_mm}.items():
            if length_mm and not math.isclose(length_mm / self.class_mm, round(length_mm / self.class_mm)):
                raise ValueError(f"{key} ({length_mm:g}) must be a multiple of class_mm ({self.class_mm:g})")
        return self


class ExtendedStock(Section):
    stock: str


class Exploitation(Section):
    """The exploitation index, which is the number of animals caught divided by the survey abundance."""

    extended: list[ExtendedStock] = []
    """The stocks whose exploitation index uses the abundance of the extended survey area, in the years that have one.
    An entry looks like `{ stock = "estuary" }`."""
