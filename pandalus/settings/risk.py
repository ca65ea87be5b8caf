"""Settings of the advice's conditioning and uncertainty."""

from typing import Annotated

from pydantic import Field

from pandalus.settings.base import NotNegative, Percent, Positive, Section, Year, order_validator, unique_by
from pandalus.settings.ecosystem import Predator

Correlation = Annotated[float, Field(ge=-1, le=1)]


class StockDepth(Section):
    stock: str
    depth_m: NotNegative


class FullWarming(Section):
    stock: str
    warming_c: Positive


class Conditioning(Section):
    """The harvest's multiplier, 1 - E x median(S / max_sensitivity x k), where E is how far the water has warmed."""

    depths: Annotated[list[StockDepth], unique_by("stock")] = []
    """The depth of each stock's series of `temperatures`. A stock with none is not conditioned."""
    full_warmings: Annotated[list[FullWarming], unique_by("stock")] = []
    """The warming over the base years, in °C, at which a stock's E reaches 1."""
    default_full_warming_c: Positive = 1.5
    """That of a stock which is not listed. It is a judgement: about the median of the Gulf's four."""
    base_first_year: Year | None = None
    """The first of the years that the harvest rule was made for. Without them, no multiplier is computed."""
    base_last_year: Year | None = None
    """The last of them. Only later years are conditioned."""
    max_missing_base_pct: Percent = 50
    """A series that lacks over this share of them gives no multiplier."""
    current_years: Annotated[int, Field(ge=1)] = 2
    """The current temperature is the mean of this many years."""
    odd_jump_c: Positive = 1.5
    """A multiplier is marked if it rests on a year that is this far from the median of the four years nearest to it."""
    min_sensitivity: NotNegative = 2.8
    """S is uniform from this."""
    max_sensitivity: Positive = 4
    """To this, the top of its scale."""
    min_severity: Annotated[float, Field(ge=0, le=1)] = 0.1
    """k is uniform from this."""
    max_severity: Annotated[float, Field(ge=0, le=1)] = 0.3
    """To this."""

    _check_base_year = order_validator("base_first_year", "base_last_year")
    _check_sensitivity = order_validator("min_sensitivity", "max_sensitivity")
    _check_severity = order_validator("min_severity", "max_severity")


class Risk(Section):
    """The probability of each zone. Its seed and level are those of `[resampling]`."""

    draws: Annotated[int, Field(ge=1000, le=1_000_000)] = 20_000
    """Draws of each year's indices."""
    other_catches_t: list[NotNegative] = []
    """Catches that `catch_options` gives besides round ones and the rule's own."""
    survival_years: Annotated[int, Field(ge=1, le=200)] = 5
    """The number of years over which `catch_options` averages a stock's survival."""
    as_published: bool = False
    """Whether `catch_options` always forecasts by survival, with sampling error alone, as DFO does for snow crab.
    Use it only to reproduce DFO's figures: that forecast has missed by twice its sampling error."""
    default_npue_cv_pct: NotNegative = 15
    """Assumed for a fishery index that has no CV. It is a judgement: no published series gives one."""
    default_abundance_cv_pct: NotNegative = 25
    """And for a survey index."""
    default_npue_correlation: Correlation = 0
    """Between the errors of the two sexes' fishery indices, where no samples tell it."""
    default_abundance_correlation: Correlation = 0.77
    """And of their survey indices, where no tows do. The default is the median of the Gulf's tows of 1990-2018."""
    min_slope_years: Annotated[int, Field(ge=4)] = 8
    """Years that the slope of ln NPUE on ln abundance needs."""


class Signals(Section):
    """Recent years against those that the harvest rule was made for."""

    reference_first_year: Year | None = None
    """The first of the reference years. Without them there is no signal."""
    reference_last_year: Year | None = None
    """The last of the reference years."""
    recent_years: Annotated[int, Field(ge=1)] = 4
    """How many years, up to the last final one with any signal, are recent."""
    threshold_sd: NotNegative = 0.5
    """A change of less than this, in standard deviations of the reference years, is no change."""
    predators: Annotated[list[Predator], unique_by("species")] = []
    """Those of `ecosystem.predators` whose survey catch, summed, is the signal of predation."""

    _check_reference_year = order_validator("reference_first_year", "reference_last_year")
