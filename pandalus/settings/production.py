"""Settings of the production model, its projections, and the tests of harvest rules."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pandalus.settings.base import Code, NotNegative, Percent, Positive, Section, Year, order_validator, unique_by

LogSd = Annotated[float, Field(ge=0.001, le=10)]
_BUILT_IN_RULES = ("adopted", "survey_only", "rates", "constant_catch", "no_fishing")
_ADOPTED_RULE_KEYS = ("multiplier", "fishery_weight", "threshold_pct", "healthy_cap_pct", "cycle_years")


class ProductionIndex(Section):
    stock: str | None = None
    series: Literal["survey_biomass", "abundance", "npue", "cpue", "nominal_cpue", "trap_cpue"]
    sex: str = "total"
    log_sd: LogSd = 0.25
    adds_cv: bool = False
    estimates_sd: bool = False
    q_median: Positive | None = None
    q_log_sd: LogSd | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.q_median is None) != (self.q_log_sd is None):
            raise ValueError("give both q_median and q_log_sd, or neither")
        if self.series in ("abundance", "npue") and self.sex not in ("male", "female"):
            raise ValueError(f'{self.series} is by sex: give sex = "male" or "female"')
        if self.series.endswith("cpue") and self.sex != "total":
            raise ValueError(f"{self.series} is of both sexes: leave out sex")
        return self


class StockPrior(Section):
    stock: str
    parameter: Literal["r", "k_t", "first_depletion"]
    median: Positive
    log_sd: LogSd


class Waiver(Section):
    stock: str
    check: Literal["bias", "runs", "peels_outside", "mase"]
    reason: Annotated[str, Field(pattern=r"\S")]


class StockCatch(Section):
    stock: str
    catch_t: NotNegative


class OwnRule(Section):
    name: Code
    stock: str | None = None
    catch_t: NotNegative | None = None
    b_bmsy: list[NotNegative] | None = None
    h_hmsy: list[NotNegative] | None = None
    multiplier: NotNegative | None = None
    fishery_weight: NotNegative | None = None
    threshold_pct: Percent | None = None
    healthy_cap_pct: Percent | None = None
    cycle_years: Annotated[int, Field(ge=1)] | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.name in _BUILT_IN_RULES:
            raise ValueError(f"{self.name} is always tried: give your rule another name")
        kinds = [
            self.catch_t is not None,
            bool(self.b_bmsy),
            any(getattr(self, key) is not None for key in _ADOPTED_RULE_KEYS),
        ]
        if sum(kinds) != 1:
            raise ValueError(
                f"give {self.name} either a catch_t, or b_bmsy and h_hmsy, or some of {', '.join(_ADOPTED_RULE_KEYS)}"
            )
        if len(self.b_bmsy or ()) != len(self.h_hmsy or ()):
            raise ValueError("give one of h_hmsy for each of b_bmsy")
        if any(low >= high for low, high in pairwise(self.b_bmsy or ())):
            raise ValueError("list b_bmsy from the lowest up, each once")
        return self


class Production(Section):
    """A production model beside the adopted rule, with projections and tests of rules. A prior is lognormal: its
    median, and the SD of its logarithm. The seed and level are those of `[resampling]`."""

    enabled: bool = False
    """Whether it is fitted."""
    first_year: Year | None = None
    """By default, a stock's first year with a landing. The last is its last final year with one."""
    min_years: Annotated[int, Field(ge=5)] = 10
    """Years with an index that a fit needs."""
    max_blind_years: Annotated[int, Field(ge=0)] = 2
    """The most last years that may have no index. Beyond them, the model would only follow its own equation."""
    indices: Annotated[list[ProductionIndex], Field(min_length=1), unique_by("stock", "series", "sex")] = [
        ProductionIndex(series="survey_biomass")
    ]
    """Each is a `series` of `survey_biomass`, `abundance`, `npue`, `cpue`, `nominal_cpue` or `trap_cpue`, of a `sex` or
    category, for one `stock` or all. Its error is `log_sd`, with each year's CV if `adds_cv`, and more that is fitted
    if `estimates_sd`. Without `q_median` and `q_log_sd`, any catchability is as likely."""
    shape: Annotated[float, Field(ge=0.2, le=10)] = 2
    """Of the production curve: 2 is Schaefer's, with Bmsy at half of K, and 1 is Fox's."""
    r_median: Positive | None = None
    """The prior of the rate of growth, a year. It depends on the species, so it has no default."""
    r_log_sd: LogSd = 0.5
    """Its spread."""
    k_largest_catches: Positive = 8
    """The median of the carrying capacity K, as a multiple of the largest landing of these years."""
    k_log_sd: LogSd = 0.8326
    """Its spread."""
    first_depletion_median: Positive = 0.4
    """The biomass of the first year, over K."""
    first_depletion_log_sd: LogSd = 0.4724
    """Its spread."""
    priors: Annotated[list[StockPrior], unique_by("stock", "parameter")] = []
    """A stock's own prior of `r`, `k_t` or `first_depletion`, as
    `{ stock = "estuary", parameter = "k_t", median = 9000, log_sd = 0.5 }`."""
    precision_shape: Annotated[float, Field(ge=0.5, le=1000)] = 2
    """The prior of one over the process variance is a gamma of this shape."""
    precision_rate: Positive = 0.1
    """And of this rate."""
    process_first_year: Year | None = None
    """Before this year, there is almost no process error."""
    draws: Annotated[int, Field(ge=1000, le=20_000)] = 4000
    """Draws of the posterior."""
    limit_b_bmsy: Positive = 0.4
    """A stock is critical under this share of Bmsy."""
    upper_b_bmsy: Positive = 0.8
    """And healthy from this one."""
    peels: Annotated[int, Field(ge=1, le=20)] = 5
    """The model is fitted again without the last year, the last two, and so on up to this many."""
    least_p: Annotated[float, Field(gt=0, lt=1)] = 0.05
    """A fit fails if its residuals show a bias or runs at this level, which is shared among its indices."""
    max_mase: Positive | None = None
    """A fit fails if its hindcasts' error is over this multiple of a naive forecast's. Over 1, it is always noted."""
    waivers: Annotated[list[Waiver], unique_by("stock", "check")] = []
    """Failures that a meeting accepts, as `{ stock = "estuary", check = "runs", reason = "..." }`. The results then
    carry them as a caveat."""
    years_ahead: Annotated[int, Field(ge=2, le=100)] = 20
    """Years of catch in a projection, and in a test of a rule."""
    near_years: Annotated[int, Field(ge=1)] = 5
    """The first of them, which are the near term."""
    recent_years: Annotated[int, Field(ge=1, le=50)] = 5
    """Recent productivity keeps the mean process error of this many last years."""
    rebuilt_pct: Annotated[float, Field(gt=0, lt=100)] = 75
    """A stock is rebuilt once it is this likely to be over the limit."""
    max_harvest_rate: Annotated[float, Field(gt=0, lt=1)] = 0.9
    """The most of a stock that a fleet could take in a year."""
    catches: list[StockCatch] = []
    """Catches to project besides round ones and the adopted rule's, as `{ stock = "estuary", catch_t = 450 }`."""
    replicates: Annotated[int, Field(ge=100)] = 500
    """Draws on which each rule is tried."""
    hyperstable_slope: Annotated[float, Field(gt=0, lt=1)] | None = None
    """The power of the biomass that the fishery's indices follow when hyperstable. By default, the measured slopes."""
    rules: Annotated[list[OwnRule], unique_by("stock", "name")] = []
    """More rules to try, each with a `name`, for one `stock` or all: a constant `catch_t`; or rates, as
    `b_bmsy = [0.4, 1], h_hmsy = [0, 0.8]`; or the adopted rule with a `multiplier` on its harvest, a `fishery_weight`
    on its NPUE, or another `threshold_pct`, `healthy_cap_pct` or `cycle_years`."""

    _check_zones = order_validator("limit_b_bmsy", "upper_b_bmsy", strictly=True)
    _check_years = order_validator("near_years", "years_ahead", strictly=True)
    _check_draws = order_validator("replicates", "draws")

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.enabled and self.r_median is None:
            raise ValueError("give r_median, the rate of growth that you expect of this species")
        return self
