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
    """The multiplier that reduces the harvest as the water warms. It is 1 - E x median(S / max_sensitivity x k). E is
    the warming since the base years as a fraction of the full warming, from 0 to 1. S is the stock's sensitivity to
    warming, and k is the severity of the effect."""

    depths: Annotated[list[StockDepth], unique_by("stock")] = []
    """The depth whose series in the source `temperatures` is used for each stock. Each entry has a `stock` and a
    `depth_m`, in metres. No multiplier is computed for a stock that has no entry."""
    full_warmings: Annotated[list[FullWarming], unique_by("stock")] = []
    """The warming above the mean of the base years at which a stock's harvest is reduced in full (E = 1). Each entry
    has a `stock` and a `warming_c`, in °C."""
    default_full_warming_c: Positive = 1.5
    """The full warming, in °C, for a stock that is not in `full_warmings`. The default is a judgement: it is about the
    median of the four Gulf shrimp stocks."""
    base_first_year: Year | None = None
    """The first year of the base period, whose conditions the harvest rule was designed for. Without a base period, no
    multiplier is computed."""
    base_last_year: Year | None = None
    """The last year of the base period. A multiplier is computed only for later years."""
    max_missing_base_pct: Percent = 50
    """The largest share of the base years, in percent, that a temperature series may lack. A series that lacks more
    gives no multiplier."""
    current_years: Annotated[int, Field(ge=1)] = 2
    """The number of most recent years that are averaged to give the current temperature."""
    odd_jump_c: Positive = 1.5
    """A multiplier gets a caveat if it uses a year whose temperature differs by more than this many °C from the median
    of the four nearest years."""
    min_sensitivity: NotNegative = 2.8
    """The lower bound of the uniform distribution of the sensitivity S."""
    max_sensitivity: Positive = 4
    """The upper bound of the uniform distribution of the sensitivity S. It is also the top of the scale, by which S is
    divided."""
    min_severity: Annotated[float, Field(ge=0, le=1)] = 0.1
    """The lower bound of the uniform distribution of the severity k. k is the fraction of the harvest that is removed
    at full warming and the highest sensitivity."""
    max_severity: Annotated[float, Field(ge=0, le=1)] = 0.3
    """The upper bound of the uniform distribution of the severity k."""

    _check_base_year = order_validator("base_first_year", "base_last_year")
    _check_sensitivity = order_validator("min_sensitivity", "max_sensitivity")
    _check_severity = order_validator("min_severity", "max_severity")


class Risk(Section):
    """The probability that a stock is in each zone, and the risk of each catch option. The random seed and the level of
    the intervals come from `[resampling]`."""

    draws: Annotated[int, Field(ge=1000, le=1_000_000)] = 20_000
    """The number of random draws of each year's indices from which the probabilities are estimated."""
    other_catches_t: list[NotNegative] = []
    """Catches, in tonnes, to evaluate in `marts.catch_options`, in addition to a set of round numbers and the harvest
    rule's own catch."""
    survival_years: Annotated[int, Field(ge=1, le=200)] = 5
    """The number of recent years over which a stock's survival is averaged for the forecast in
    `marts.catch_options`."""
    as_published: bool = False
    """Whether `marts.catch_options` always forecasts from mean survival and allows for sampling error only, as DFO does
    for snow crab. Use it only to reproduce DFO's figures, because that forecast has missed by twice its sampling
    error."""
    default_npue_cv_pct: NotNegative = 15
    """The coefficient of variation (CV), in percent, assumed for a fishery index that has none. The default is a
    judgement, because no published series gives one."""
    default_abundance_cv_pct: NotNegative = 25
    """The coefficient of variation (CV), in percent, assumed for a survey index that has none."""
    default_npue_correlation: Correlation = 0
    """The correlation assumed between the errors of the fishery's indices, such as those of males and females, when
    there are no samples from which to estimate it."""
    default_abundance_correlation: Correlation = 0.77
    """The correlation assumed between the errors of the survey's indices, when there are no tows from which to estimate
    it. The default is the median found between the sexes in the Gulf survey's tows of 1990-2018."""
    min_slope_years: Annotated[int, Field(ge=4)] = 8
    """The minimum number of years needed to test for hyperstability, by the slope of ln NPUE on ln survey abundance."""


class Signals(Section):
    """Risk signals, which compare the recent state of the stock and its ecosystem with the reference years that the
    harvest rule was designed for."""

    reference_first_year: Year | None = None
    """The first year of the signals' reference period. Without a reference period, no signal is computed."""
    reference_last_year: Year | None = None
    """The last year of the signals' reference period."""
    recent_years: Annotated[int, Field(ge=1)] = 4
    """The number of years in the recent period, which ends with the last final year that has data for any signal."""
    threshold_sd: NotNegative = 0.5
    """The smallest difference between the recent and reference periods that is reported as a change, in standard
    deviations of the reference years."""
    predators: Annotated[list[Predator], unique_by("species")] = []
    """The predators whose survey catches are summed to give the predation signal. An entry looks like
    `{ species = "redfish" }`, and its species must also be in `ecosystem.predators`."""

    _check_reference_year = order_validator("reference_first_year", "reference_last_year")
