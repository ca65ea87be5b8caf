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
    """The weight and maturity of the target species' animals in `survey_lengths`. They are used to estimate catches
    that were not weighed, and to divide catches into categories."""

    catch_from_lengths: bool = False
    """Whether a survey catch that was not weighed is estimated from the lengths of its animals. If true, a tow with no
    catch row is taken to have caught only the animals that were measured."""
    weight_a: Annotated[float, Field(gt=0, le=1)] | None = None
    """The coefficient a in weight = a x length^b, with weight in grams and length in mm. It is required by
    `catch_from_lengths`, and by any survey category that is defined by length, maturity or shell condition."""
    weight_b: Annotated[float, Field(ge=1, le=5)] | None = None
    """The exponent b in weight = a x length^b. Give it together with `weight_a`."""
    maturity: Annotated[list[MaturityRule], unique_by("sex")] = []
    """The rule for each `sex` that classifies an animal whose `mature` column is blank. The animal is mature if
    `intercept` + `ln_length` x ln(length) + `ln_measure` x ln(measure) is at least 0, where `measure` names the column
    `chela_height_mm` or `abdomen_width_mm`. An animal longer than `mature_over_mm` is always mature, and one shorter
    than `immature_under_mm` never is."""
    unclassified: Literal["left_out", "shared"] = "shared"
    """How to treat an animal that lacks the maturity or shell condition needed to assign it to a category. With
    `shared`, it is divided among the categories like that year's other animals of its length. With `left_out`, it is in
    no category, so the categories are underestimated."""
    unclassified_null_pct: Percent = 50
    """A category has no estimate in a year if unclassified animals make up more than this percentage of the weight that
    could belong to the category."""

    @model_validator(mode="after")
    def _check_weights(self) -> Self:
        if (self.weight_a is None) != (self.weight_b is None):
            raise ValueError("give both weight_a and weight_b, or neither")
        if self.catch_from_lengths and self.weight_a is None:
            raise ValueError("catch_from_lengths needs weight_a and weight_b")
        return self
