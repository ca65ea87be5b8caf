"""Settings of what is estimated from the animals measured in the survey."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pandalus.settings.base import Percent, Positive, Section, unique_by


class MaturityRule(Section):
    sex: Literal["male", "female"]
    measure: Literal["chela_height_mm", "abdomen_width_mm"]
    intercept: float
    ln_length: float
    ln_measure: Positive
    immature_under_mm: Positive | None = None
    mature_over_mm: Positive | None = None


class Animals(Section):
    """The target's animals in `survey_lengths`: their weight and maturity, for catches and categories."""

    catch_from_lengths: bool = False
    """Whether a catch that was not weighed takes the weight of its animals. A tow with no catch row then caught
    just those that were measured."""
    weight_a: Annotated[float, Field(gt=0, le=1)] | None = None
    """An animal weighs a x length^b, in grams and mm. That setting needs it, and so does a category of measured
    animals."""
    weight_b: Annotated[float, Field(ge=1, le=5)] | None = None
    """The exponent."""
    maturity: Annotated[list[MaturityRule], unique_by("sex")] = []
    """Where `mature` is blank, an animal of a `sex` is mature if `intercept` + `ln_length` x ln(length) + `ln_measure`
    x ln(its `measure`) is at least 0. It is always over `mature_over_mm`, and never under `immature_under_mm`."""
    unclassified: Literal["left_out", "shared"] = "shared"
    """An animal that lacks the maturity or condition that a category asks for is `shared` as the year's others of
    its length are. With `left_out` it is in no category, which biases the category low."""
    unclassified_null_pct: Percent = 50
    """A category has no estimate in a year when such animals are over this share of the weight that may be in it."""

    @model_validator(mode="after")
    def _check_weights(self) -> Self:
        if (self.weight_a is None) != (self.weight_b is None):
            raise ValueError("give both weight_a and weight_b, or neither")
        if self.catch_from_lengths and self.weight_a is None:
            raise ValueError("catch_from_lengths needs weight_a and weight_b")
        return self
