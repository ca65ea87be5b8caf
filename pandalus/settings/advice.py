"""Settings of the indicator, the harvest rule and the TAC rule."""

from collections import Counter
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pandalus.settings.base import NotNegative, Percent, Period, Positive, Section, Year, order_validator, unique_by
from pandalus.settings.intake import Word

Index = Literal["npue", "abundance"]
Sex = Literal["male", "female"]


class _StockEntry(Section):
    stock: str


class StockPeriod(Period, _StockEntry):
    """A period of years for one stock. The order of the base classes makes `stock` the first key."""


class IndexPeriod(StockPeriod):
    index: Literal["npue", "abundance", "survey_biomass", "cpue", "nominal_cpue", "catch_numbers"]


class IndexWeight(Section):
    index: Index
    sex: Sex
    weight: Positive = 1


class PinnedMean(Section):
    stock: str
    index: Index
    sex: Sex
    mean: Positive


class Indicator(Section):
    """The main indicator: the mean of indices, each divided by its geometric mean over reference years."""

    indices: Annotated[list[IndexWeight], Field(min_length=1), unique_by("index", "sex")] = [
        IndexWeight(index="npue", sex="male"),
        IndexWeight(index="npue", sex="female"),
        IndexWeight(index="abundance", sex="male"),
        IndexWeight(index="abundance", sex="female"),
    ]
    """The indices that are averaged, and their weights."""
    reference_periods: Annotated[list[StockPeriod], unique_by("stock")] = []
    """Each stock's reference years."""
    max_missing_reference_pct: Percent = 50
    """An index that lacks over this share of its reference years is not standardized."""
    survey_coverage: Literal["core", "extended"] = "core"
    """That of computed abundances. `extended` holds in the years that have it, and the others stay `core`."""
    pinned_means: Annotated[list[PinnedMean], unique_by("stock", "index", "sex")] = []
    """Reference means that are not recomputed, as
    `{ stock = "estuary", index = "npue", sex = "male", mean = 7940 }`."""
    prefer_computed: list[IndexPeriod] = []
    """Where a value computed from raw records wins over a supplied one, in every mart, as
    `{ stock = "estuary", index = "npue", first_year = 2015, last_year = 2021 }`. The `index` is `npue`, `abundance`,
    `survey_biomass`, `cpue`, `nominal_cpue` or `catch_numbers`."""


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


class BiomassRule(Section):
    stock: str
    from_year: Year
    category: str = "total"
    biomass_t: Annotated[list[NotNegative], Field(min_length=1)]
    exploitation_rates: list[Annotated[float, Field(ge=0, le=1)]]
    limit_t: Positive
    limit_category: str | None = None
    upper_t: Positive

    _check_points = order_validator("limit_t", "upper_t", strictly=True)

    @model_validator(mode="after")
    def _check_rates(self) -> Self:
        if len(self.biomass_t) != len(self.exploitation_rates):
            raise ValueError("give one of exploitation_rates for each of biomass_t")
        if any(low >= high for low, high in pairwise(self.biomass_t)):
            raise ValueError("list biomass_t from the lowest up, each once")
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
    """What management adopted. An entry holds from the harvest year `from_year` until a later entry."""

    rule_name: str = "none adopted"
    """The name that is shown with the advice. A rule that differs from the preset's never keeps the preset's name."""
    reference_points: Annotated[list[ReferencePoints], unique_by("stock", "from_year")] = []
    """Limit (LRP), upper (USR) and target (TRP) reference points of the main indicator."""
    harvest_lines: Annotated[list[HarvestLine], unique_by("stock", "from_year", "zone")] = []
    """Next year's harvest = `intercept_t` + `slope_t` x indicator, in each zone."""
    biomass_rules: Annotated[list[BiomassRule], unique_by("stock", "from_year")] = []
    """Stocks that are advised from the survey biomass of a `category` or sex, and not from the main indicator. The
    rate is zero under the first of `biomass_t`, straight between its `exploitation_rates`, then level. A stock is
    critical under `limit_t`, of `limit_category` if there is one, and else healthy from `upper_t`."""
    recruit_forecasts: Annotated[list[RecruitForecast], unique_by("stock", "harvest_year")] = []
    """The biomass that will join such a category by the survey of `harvest_year`, for the risk of each catch."""
    subarea_shares: Annotated[list[SubareaShare], unique_by("stock", "subarea")] = []
    """Fixed shares of a stock's harvest, as `{ stock = "estuary", subarea = "north", share_pct = 60 }`. Without
    them, subareas share it as they do its biomass."""
    multipliers: Annotated[list[Multiplier], unique_by("stock", "harvest_year")] = []
    """Conditioning of the harvest on the environment. Each wins over the computed one, for its own year only."""
    odd_factor: Annotated[float, Field(gt=1)] = 5
    """An index, landing or TAC this many times beyond every other year's marks its year's advice."""
    odd_min_years: Annotated[int, Field(ge=1)] = 5
    """Other years that this comparison needs."""
    accept_missing_indices: Annotated[list[StockYear], unique_by("stock", "year")] = []
    """Indicator years that give a harvest though an index is missing, as `{ stock = "estuary", year = 2021 }`."""
    tac_over_harvest_mark_pct: NotNegative = 25
    """A TAC that is repeated or capped is marked when it is more than this over the rule's harvest."""

    @model_validator(mode="after")
    def _check_lines_and_shares(self) -> Self:
        for (stock, year), count in Counter((line.stock, line.from_year) for line in self.harvest_lines).items():
            if count < 3:
                raise ValueError(f"harvest_lines needs a line for each of the 3 zones of {stock} from {year}")
        for stock in {share.stock for share in self.subarea_shares}:
            if abs((total := sum(each.share_pct for each in self.subarea_shares if each.stock == stock)) - 100) > 1e-6:
                raise ValueError(f"the subarea_shares of {stock} add up to {total:g}, and must to 100")
        return self


class LowYears(Section):
    stock: str
    years: Annotated[list[Year], Field(min_length=1)]


class Derivation(Section):
    """Reference points and lines derived from today's series. They never replace the adopted ones."""

    low_years: Annotated[list[LowYears], unique_by("stock")] = []
    """The LRP is the mean indicator of these years."""
    target_first_year: Year | None = None
    """The TRP is the mean indicator from this year."""
    target_last_year: Year | None = None
    """Last year of that mean."""
    usr_fraction: Annotated[float, Field(gt=0, le=1)] = 0.8
    """The USR as a fraction of the TRP."""
    slope_first_year: Year | None = None
    """The healthy slope is fitted to the indicator from this year, against each next year's landing."""
    slope_last_year: Year | None = None
    """Last indicator year of that fit."""
    critical_slope_fraction: Annotated[float, Field(ge=0, le=1)] = 0.25
    """The critical slope as a fraction of the healthy one."""

    _check_target_year = order_validator("target_first_year", "target_last_year")
    _check_slope_year = order_validator("slope_first_year", "slope_last_year")


class Tac(Section):
    """From the projected harvest to the total allowable catch (TAC)."""

    threshold_pct: Percent = 5
    """The TAC is kept when the harvest differs from it by less than this."""
    healthy_cap_pct: Percent = 15
    """The most that the TAC moves in the healthy zone."""
    decision_years: list[Year] = []
    """Harvest years in which the TAC is decided. In the years between, it is repeated."""
    cycle_years: Annotated[int, Field(ge=1)] = 2
    """Years between decisions after the last of `decision_years`."""
