"""The yearly series that a harvest rule or the production model can read: the built-in ones, and a workspace's own."""

from typing import Literal, NamedTuple, Self

from pydantic import model_validator

from pandalus.settings.base import Name, Section

TONNES = "t"
PRODUCTION_BIOMASS = "production_biomass"
_RESERVED_CODES = ("main_indicator", "landing", "harvest", "tac", "rule_catch")
"""The names that stand beside those of the series in some tables."""


class Series(NamedTuple):
    """The definition of a series."""

    unit: str
    basis: Literal["survey", "fishery", "model"]
    """What the series is estimated from, which decides the other series with which its error is correlated."""
    is_by_sex: bool = False


BUILT_IN_SERIES = {
    "survey_biomass": Series(TONNES, "survey", is_by_sex=True),
    "stratified_biomass": Series(TONNES, "survey", is_by_sex=True),
    "abundance": Series("million", "survey", is_by_sex=True),
    "npue": Series("animals/h", "fishery", is_by_sex=True),
    "cpue": Series("kg/h", "fishery"),
    "nominal_cpue": Series("kg/h", "fishery"),
    "trap_cpue": Series("no unit", "fishery"),
    PRODUCTION_BIOMASS: Series(TONNES, "model"),
}


class ExtraSeries(Section):
    code: Name
    unit: str
    basis: Literal["survey", "fishery"]
    name: str | None = None
    name_fr: str | None = None
    model: Name | None = None

    @model_validator(mode="after")
    def _check_code(self) -> Self:
        if self.code in (*BUILT_IN_SERIES, *_RESERVED_CODES):
            raise ValueError(f"{self.code} is the name of a built-in series: give your series another code")
        return self
