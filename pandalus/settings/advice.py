"""Settings of the indicator, the harvest rule and the TAC rule."""

from collections import Counter
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pandalus.settings.base import NotNegative, Percent, Period, Positive, Section, Year, order_validator, unique_by
from pandalus.settings.intake import Word
from pandalus.settings.series import PRODUCTION_BIOMASS


class _StockEntry(Section):
    stock: str


class StockPeriod(Period, _StockEntry):
    """A period of years for one stock. The order of the base classes makes `stock` the first key."""


class IndexPeriod(StockPeriod):
    index: Literal["npue", "abundance", "survey_biomass", "cpue", "nominal_cpue", "catch_numbers"]


class IndexWeight(Section):
    index: str
    sex: str = "total"
    weight: Positive = 1


class PinnedMean(Section):
    stock: str
    index: str
    sex: str = "total"
    mean: Positive


class Indicator(Section):
    """The main indicator of stock status. It is the weighted mean of several indices, each standardized by dividing it
    by its geometric mean over the reference years."""

    indices: Annotated[list[IndexWeight], Field(min_length=1), unique_by("index", "sex")] = [
        IndexWeight(index="npue", sex="male"),
        IndexWeight(index="npue", sex="female"),
        IndexWeight(index="abundance", sex="male"),
        IndexWeight(index="abundance", sex="female"),
    ]
    """The indices that are averaged into the main indicator. Each entry has an `index`, which names any series of
    `marts.series`, such as `stratified_biomass`, `cpue`, `npue` or `abundance`. It may have a `sex` or survey category
    (`total` by default), and a `weight` in the mean (1 by default)."""
    reference_periods: Annotated[list[StockPeriod], unique_by("stock")] = []
    """The reference years over which each stock's indices are standardized. Each entry has a `stock`, a `first_year`
    and a `last_year`."""
    max_missing_reference_pct: Percent = 50
    """The largest share of its reference years, in percent, that an index may lack. An index that lacks more is not
    standardized."""
    survey_coverage: Literal["core", "extended"] = "core"
    """The survey area for the computed abundances that enter the main indicator. `core` is the area surveyed throughout
    the series. `extended` includes the strata added later, in the years that sampled them, and uses the core area in
    other years."""
    pinned_means: Annotated[list[PinnedMean], unique_by("stock", "index", "sex")] = []
    """Fixed reference means, which are used in place of the geometric means computed from the reference years. Each
    entry gives one index's mean in that index's unit, such as
    `{ stock = "estuary", index = "npue", sex = "male", mean = 7940 }`."""
    prefer_computed: list[IndexPeriod] = []
    """The periods in which a value computed from raw records takes precedence over a supplied value, in every mart. An
    entry looks like `{ stock = "estuary", index = "npue", first_year = 2015, last_year = 2021 }`. The `index` is
    `npue`, `abundance`, `survey_biomass`, `cpue`, `nominal_cpue` or `catch_numbers`."""


class ReferencePoints(Section):
    stock: str
    from_year: Year
    lrp: Positive
    usr: Positive
    trp: Positive | None = None

    _check_points = order_validator("lrp", "usr", strictly=True)


class HarvestLine(Section):
    stock: str
    from_year: Year
    zone: Literal["critical", "cautious", "healthy"]
    intercept_t: float
    slope_t: Annotated[float, Field(ge=0)]


class Multiplier(Section):
    stock: str
    harvest_year: Year
    multiplier: Annotated[float, Field(ge=0, le=1)]


class StockYear(Section):
    stock: str
    year: Year


class SeriesRule(Section):
    """The keys of every rule that reads one series of biomass, whatever the shape of its harvest."""

    stock: str
    from_year: Year
    series: str = "survey_biomass"
    category: str = "total"
    limit_t: Positive | None = None
    limit_category: str | None = None
    upper_t: Positive | None = None
    limit_b_bmsy: Positive | None = None
    upper_b_bmsy: Positive | None = None

    _check_points = order_validator("limit_t", "upper_t", strictly=True)
    _check_shares = order_validator("limit_b_bmsy", "upper_b_bmsy", strictly=True)

    @model_validator(mode="after")
    def _check_scale(self) -> Self:
        if self.limit_t is None and self.series != PRODUCTION_BIOMASS:
            raise ValueError(f'give limit_t and upper_t. Only series = "{PRODUCTION_BIOMASS}" can use shares of Bmsy')
        if self.limit_t and self.limit_b_bmsy:
            raise ValueError("give either limit_t and upper_t, or limit_b_bmsy and upper_b_bmsy")
        return self


class BiomassRule(SeriesRule):
    biomass_t: list[NotNegative] | None = None
    b_bmsy: list[NotNegative] | None = None
    exploitation_rates: list[Annotated[float, Field(ge=0, le=1)]] | None = None
    h_hmsy: list[NotNegative] | None = None

    @model_validator(mode="after")
    def _check_rates(self) -> Self:
        points_key = "biomass_t" if self.limit_t else "b_bmsy"
        rates_key = "h_hmsy" if self.h_hmsy else "exploitation_rates"
        points, rates = getattr(self, points_key), getattr(self, rates_key)
        if not points or (self.biomass_t and self.b_bmsy):
            raise ValueError("give either biomass_t with limit_t and upper_t, or b_bmsy without them")
        if self.h_hmsy and (self.exploitation_rates or self.series != PRODUCTION_BIOMASS):
            raise ValueError(f'h_hmsy takes the place of exploitation_rates, and needs series = "{PRODUCTION_BIOMASS}"')
        if len(points) != len(rates or ()):
            raise ValueError(f"{rates_key} and {points_key} must have the same number of values")
        if any(low >= high for low, high in pairwise(points)):
            raise ValueError(f"list {points_key} in increasing order, with no value repeated")
        return self


class RecruitForecast(Section):
    stock: str
    harvest_year: Year
    biomass_t: Positive
    sd_t: NotNegative


class SubareaShare(Section):
    stock: str
    subarea: Word
    share_pct: Percent


class Advice(Section):
    """The harvest rule that management adopted. An entry with a `from_year` applies from that harvest year until a
    later entry replaces it."""

    rule_name: str = "none adopted"
    """The name of the harvest rule, which is shown with the advice. If you change the preset's rule but keep its name,
    Pandalus shows a generic name instead."""
    reference_points: Annotated[list[ReferencePoints], unique_by("stock", "from_year")] = []
    """The reference points, on the scale of the main indicator. Each entry has a `stock`, a `from_year`, the limit
    reference point `lrp`, the upper stock reference `usr` and, optionally, the target reference point `trp`."""
    harvest_lines: Annotated[list[HarvestLine], unique_by("stock", "from_year", "zone")] = []
    """The lines of the harvest rule: next year's harvest, in tonnes, is `intercept_t` + `slope_t` x the main indicator.
    Each `stock` and `from_year` needs an entry for each `zone`: `critical`, `cautious` and `healthy`."""
    biomass_rules: Annotated[list[BiomassRule], unique_by("stock", "from_year")] = []
    """Harvest rules that apply an exploitation rate to a biomass. A stock that has one does not use the main indicator.
    Each entry has a `stock`, a `from_year`, the `series` that it reads (`survey_biomass` by default, or any other in
    tonnes) and its sex or `category` (`total` by default). `biomass_t` lists biomasses in tonnes, and
    `exploitation_rates` gives the rate at each, from 0 to 1. The rate is zero below the first biomass, interpolated
    linearly between them, and constant above the last. The stock is in the critical zone if its biomass (or the biomass
    of `limit_category`, if given) is below `limit_t`. Otherwise it is in the healthy zone at or above `upper_t`, and in
    the cautious zone below it. With the series `production_biomass`, `h_hmsy` can give the rates as shares of Hmsy, and
    `b_bmsy` the biomasses as shares of Bmsy. The reference points are then `limit_b_bmsy` and `upper_b_bmsy`, which are
    those of `[production]` by default."""
    recruit_forecasts: Annotated[list[RecruitForecast], unique_by("stock", "harvest_year")] = []
    """Forecasts of the biomass that will recruit to the category of a biomass rule, which are used to estimate the risk
    of each catch option. Each entry has a `stock`, the `harvest_year` by whose survey the recruits arrive, their
    `biomass_t` and its standard deviation `sd_t`, both in tonnes."""
    subarea_shares: Annotated[list[SubareaShare], unique_by("stock", "subarea")] = []
    """Fixed shares of a stock's harvest for its subareas, in percent, such as
    `{ stock = "estuary", subarea = "north", share_pct = 60 }`. A stock's shares must add up to 100. If a stock has no
    entries, its harvest is shared in proportion to the survey biomass of its subareas."""
    multipliers: Annotated[list[Multiplier], unique_by("stock", "harvest_year")] = []
    """Adopted multipliers that reduce the harvest for environmental conditions. Each entry has a `stock`, a
    `harvest_year` and a `multiplier` from 0 to 1, which replaces the computed multiplier in that year only."""
    odd_factor: Annotated[float, Field(gt=1)] = 5
    """A year's advice gets a caveat if an index, landing or TAC is more than this many times the highest value of the
    other years, or if an index is below their lowest value by more than this factor."""
    odd_min_years: Annotated[int, Field(ge=1)] = 5
    """The number of other years that a series must have before its values are tested against `odd_factor`."""
    accept_missing_indices: Annotated[list[StockYear], unique_by("stock", "year")] = []
    """The years in which the main indicator may give a harvest although one of its indices is missing. An entry looks
    like `{ stock = "estuary", year = 2021 }`, where `year` is the year of the indicator."""
    tac_over_harvest_mark_pct: NotNegative = 25
    """A TAC that was repeated or capped gets a caveat if it exceeds the harvest rule's projected harvest by more than
    this percentage."""

    @property
    def series_rules(self) -> list[tuple[str, SeriesRule]]:
        """Each rule that reads one series, whatever its shape, with the key of its list."""
        lists = ((key, entries) for key, entries in self if isinstance(entries, list))
        return [(key, entry) for key, entries in lists for entry in entries if isinstance(entry, SeriesRule)]

    @model_validator(mode="after")
    def _check_lines_and_shares(self) -> Self:
        for (stock, year), count in Counter((rule.stock, rule.from_year) for _, rule in self.series_rules).items():
            if count > 1:
                raise ValueError(f"{stock} has {count} rules from {year}: keep one")
        for (stock, year), count in Counter((line.stock, line.from_year) for line in self.harvest_lines).items():
            if count < 3:
                raise ValueError(f"harvest_lines needs a line for each of the 3 zones of {stock} from {year}")
        for stock in {share.stock for share in self.subarea_shares}:
            if abs((total := sum(each.share_pct for each in self.subarea_shares if each.stock == stock)) - 100) > 1e-6:
                raise ValueError(f"the subarea_shares of {stock} add up to {total:g}, but must add up to 100")
        return self


class LowYears(Section):
    stock: str
    years: Annotated[list[Year], Field(min_length=1)]


class Derivation(Section):
    """How reference points and harvest lines are derived again from the current series. The derived values are shown
    for comparison, and never replace the adopted ones."""

    low_years: Annotated[list[LowYears], unique_by("stock")] = []
    """The years whose mean main indicator is the derived limit reference point (LRP). Each entry has a `stock` and a
    list of `years`."""
    target_first_year: Year | None = None
    """The first year of the period whose mean main indicator is the derived target reference point (TRP)."""
    target_last_year: Year | None = None
    """The last year of the period whose mean main indicator is the derived TRP."""
    usr_fraction: Annotated[float, Field(gt=0, le=1)] = 0.8
    """The derived upper stock reference (USR), as a fraction of the derived TRP."""
    slope_first_year: Year | None = None
    """The first indicator year in the regression of next year's landings on the main indicator, which gives the derived
    slope of the healthy zone."""
    slope_last_year: Year | None = None
    """The last indicator year in the regression that gives the derived slope of the healthy zone."""
    critical_slope_fraction: Annotated[float, Field(ge=0, le=1)] = 0.25
    """The derived slope of the critical zone, as a fraction of the derived slope of the healthy zone."""

    _check_target_year = order_validator("target_first_year", "target_last_year")
    _check_slope_year = order_validator("slope_first_year", "slope_last_year")


class Tac(Section):
    """The rule that turns the projected harvest into a total allowable catch (TAC)."""

    threshold_pct: Percent = 5
    """The previous TAC is kept if the projected harvest differs from it by less than this percentage."""
    healthy_cap_pct: Percent = 15
    """The largest change in the TAC, in percent of the previous TAC, when the stock is in the healthy zone."""
    decision_years: list[Year] = []
    """The harvest years in which a TAC is decided. In the years between them, the previous TAC is repeated. If the list
    is empty, the TAC is each year's harvest."""
    cycle_years: Annotated[int, Field(ge=1)] = 2
    """The number of years between TAC decisions after the last year of `decision_years`."""
