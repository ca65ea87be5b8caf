"""Settings of lengths, weights and numbers."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pandalus.settings.base import Percent, Positive, Section, order_validator, require_order


class Lengths(Section):
    """Lengths and weights of the target species, in the survey and in the fishery."""

    class_mm: Annotated[float, Field(ge=0.01)] = 0.5
    """Width of the length classes. A class includes its lower edge, and is weighed at its midpoint."""
    precision_mm: Annotated[float, Field(ge=0)] | None = None
    """The step to which lengths were rounded. With 0.1, the class of 20.0-20.4 has its midpoint at 20.2. If this is
    left out, each year's step is found from its lengths. Lengths that all lie on class edges are then taken to be
    the classes' lower edges: if they were rounded to the nearest class, set this to `class_mm`."""
    min_length_mm: Positive = 0.1
    """Shorter animals are excluded as errors."""
    max_length_mm: Positive = 3000
    """Longer ones too: one misplaced decimal point would weigh as much as a thousand animals."""
    max_weight_g: Positive | None = None
    """Heavier animals are left out of the weight-length fit."""
    typical_length_mm: Positive | None = None
    """A common length, at which weight-length curves are checked."""
    typical_weight_g: Positive | None = None
    """About what an animal of that length weighs."""
    typical_weight_factor: Annotated[float, Field(gt=1)] = 5
    """A curve that misses it by over this factor is in the wrong unit: a fit is not used, and a supplied one marked."""
    larger_sex: Literal["male", "female"] | None = None
    """The sex that is the larger in nearly every catch, if one is. It shows sexes that were swapped."""
    min_measured: Annotated[int, Field(ge=1)] = 100
    """A month's commercial samples are too few if they have fewer animals measured."""
    staged_mark_pct: Percent = 90
    """Abundance by stage is marked when under this share of the females was staged."""
    max_exponent_se: Positive = 0.15
    """A fitted curve whose exponent has a larger standard error is not used."""
    juvenile_under_mm: Positive | None = None
    """Animals in classes that start under this length are juveniles."""
    measured_mark_pct: Percent = 50
    """Abundance is marked when the tows with lengths hold under this share of the density."""

    _check_length = order_validator("min_length_mm", "max_length_mm", strictly=True)

    @model_validator(mode="after")
    def _check_precision(self) -> Self:
        if self.precision_mm is not None:
            require_order(self, "precision_mm", "class_mm")
        return self


class ExtendedStock(Section):
    stock: str


class Exploitation(Section):
    """The exploitation index: numbers caught over survey abundance."""

    extended: list[ExtendedStock] = []
    """Stocks that take their extended abundance, in the years that have one."""
