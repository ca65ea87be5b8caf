"""Settings of the production model, its projections, and the tests of harvest rules."""

from collections import Counter
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pandalus.settings.base import Code, NotNegative, Percent, Positive, Section, Year, order_validator, unique_by
from pandalus.settings.series import PRODUCTION_BIOMASS

LogSd = Annotated[float, Field(ge=0.001, le=10)]
_BUILT_IN_RULES = ("adopted", "survey_only", "rates", "constant_catch", "no_fishing")
_ADOPTED_RULE_KEYS = ("multiplier", "fishery_weight", "threshold_pct", "healthy_cap_pct", "cycle_years")


class ProductionIndex(Section):
    stock: str | None = None
    series: str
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
        if self.series == PRODUCTION_BIOMASS:
            raise ValueError("the production model cannot be fitted to its own biomass")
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
    year: Year | None = None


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
            raise ValueError(f"{self.name} is the name of a built-in rule: give your rule another name")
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
            raise ValueError("h_hmsy and b_bmsy must have the same number of values")
        if any(low >= high for low, high in pairwise(self.b_bmsy or ())):
            raise ValueError("list b_bmsy in increasing order, with no value repeated")
        return self


class Production(Section):
    """A surplus production model, with projections and simulation tests of harvest rules. It changes the advice only
    if a rule reads its biomass. The priors on r, K, initial depletion and catchability are lognormal,
    and each is given by its median and the standard deviation of its logarithm. The random seed and the level of the
    intervals come from `[resampling]`."""

    enabled: bool = False
    """Whether each run fits the production model."""
    first_year: Year | None = None
    """The first year of the model. By default, it is each stock's first year with landings. The model always ends in
    the last final year with landings."""
    min_years: Annotated[int, Field(ge=5)] = 10
    """The minimum number of years with an index that a stock needs for the model to be fitted."""
    max_blind_years: Annotated[int, Field(ge=0)] = 2
    """The largest number of years at the end of the series that may have no index. With more, the model is not fitted,
    because its latest estimates would come from its equation and not from data."""
    indices: Annotated[list[ProductionIndex], Field(min_length=1), unique_by("stock", "series", "sex")] = [
        ProductionIndex(series="survey_biomass")
    ]
    """The indices to which the model is fitted. Each entry has a `series`, which is any of `marts.series`
    other than the model's own. It may name a `sex` or survey category (`total` by default) and a `stock`
    (all by default). `log_sd` is the standard deviation of the observation error on the log scale. `adds_cv` adds each
    year's own CV to that error, and `estimates_sd` adds a further error that the model estimates. `q_median` and
    `q_log_sd` give the prior on catchability q; without them, the prior is flat in ln q."""
    shape: Annotated[float, Field(ge=0.2, le=10)] = 2
    """The shape parameter of the production curve. 2 gives the Schaefer model, in which Bmsy is half of the carrying
    capacity K, and 1 gives the Fox model."""
    r_median: Positive | None = None
    """The median of the prior on the intrinsic growth rate r, per year. It depends on the species, so you must give it
    unless your preset does."""
    r_log_sd: LogSd = 0.5
    """The standard deviation of the prior on ln r."""
    k_largest_catches: Positive = 8
    """The median of the prior on the carrying capacity K, as a multiple of the stock's largest annual landings in the
    years of the model."""
    k_log_sd: LogSd = 0.8326
    """The standard deviation of the prior on ln K."""
    first_depletion_median: Positive = 0.4
    """The median of the prior on initial depletion, which is the biomass in the model's first year as a fraction of
    K."""
    first_depletion_log_sd: LogSd = 0.4724
    """The standard deviation of the prior on the logarithm of initial depletion."""
    priors: Annotated[list[StockPrior], unique_by("stock", "parameter")] = []
    """Priors for individual stocks, which replace the general ones above, such as
    `{ stock = "estuary", parameter = "k_t", median = 9000, log_sd = 0.5 }`. The `parameter` is `r`, `k_t` (K in tonnes)
    or `first_depletion`."""
    precision_shape: Annotated[float, Field(ge=0.5, le=1000)] = 2
    """The shape parameter of the gamma prior on the process precision, which is 1 / the variance of the process
    error."""
    precision_rate: Positive = 0.1
    """The rate parameter of the gamma prior on the process precision."""
    process_first_year: Year | None = None
    """The first year with process error. In earlier years, the biomass follows the production equation almost exactly.
    By default, every year has process error."""
    draws: Annotated[int, Field(ge=1000, le=20_000)] = 4000
    """The number of draws from the posterior distribution."""
    limit_b_bmsy: Positive = 0.4
    """The model's limit reference point (LRP), as B/Bmsy. Below it, a stock is in the critical zone."""
    upper_b_bmsy: Positive = 0.8
    """The model's upper stock reference (USR), as B/Bmsy. At or above it, a stock is in the healthy zone."""
    peels: Annotated[int, Field(ge=1, le=20)] = 5
    """The number of peels in the retrospective analysis. The model is refitted without its last year, without its last
    two years, and so on up to this many years."""
    least_p: Annotated[float, Field(gt=0, lt=1)] = 0.05
    """The significance level of the tests for bias and for runs in the residuals. A fit fails if either test is
    significant. The level is divided by the number of indices (Bonferroni's correction)."""
    max_mase: Positive | None = None
    """The largest acceptable mean absolute scaled error (MASE), which is the error of the model's hindcasts divided by
    the error of a naive forecast. A fit with a higher MASE fails. By default there is no limit, but a MASE above 1 is
    always reported."""
    waivers: Annotated[list[Waiver], unique_by("stock", "check")] = []
    """The failed diagnostics that a review meeting has accepted, such as
    `{ stock = "estuary", check = "runs", reason = "..." }`. The `check` is `bias`, `runs`, `peels_outside` or `mase`.
    The fit is then used, and its results carry the failure as a caveat."""
    years_ahead: Annotated[int, Field(ge=2, le=100)] = 20
    """The number of years of catch in each projection, and in each simulation test of a harvest rule."""
    near_years: Annotated[int, Field(ge=1)] = 5
    """The number of years at the start of a harvest rule's test that make up the short term. Mean catch is reported
    separately for these years and for the later ones."""
    recent_years: Annotated[int, Field(ge=1, le=50)] = 5
    """The number of years that define recent productivity. Projections with recent productivity assume that the mean
    process error of this many last years continues."""
    rebuilt_pct: Annotated[float, Field(gt=0, lt=100)] = 75
    """A stock is considered rebuilt once the probability that its biomass is above the LRP reaches this percentage and
    stays there."""
    max_harvest_rate: Annotated[float, Field(gt=0, lt=1)] = 0.9
    """The largest fraction of a stock's biomass that the fleet can take in one year of a projection or test."""
    catches: list[StockCatch] = []
    """Catches to project, in tonnes. An entry such as `{ stock = "estuary", catch_t = 450 }` is one more option, beside
    a set of round numbers and the adopted rule's catch. An entry with a `year` fixes the catch of that year in every
    option, as for a TAC that is already set."""
    replicates: Annotated[int, Field(ge=100)] = 500
    """The number of posterior draws on which each harvest rule is tested."""
    hyperstable_slope: Annotated[float, Field(gt=0, lt=1)] | None = None
    """The exponent b in NPUE = q x biomass^b, for the tests of harvest rules in which the fishery's indices are
    hyperstable. By default, the slopes estimated in `marts.hyperstability` are used."""
    rules: Annotated[list[OwnRule], unique_by("stock", "name")] = []
    """More harvest rules to test. Each entry has a `name`, may name a `stock` (all by default), and is one of three
    kinds. A constant catch has `catch_t`, in tonnes. A harvest rate rule gives H/Hmsy at each of several values of
    B/Bmsy, such as `b_bmsy = [0.4, 1], h_hmsy = [0, 0.8]`. A variant of the adopted rule has any of a `multiplier` on
    the harvest, a `fishery_weight` that multiplies the weights of the fishery's indices, or a different
    `threshold_pct`, `healthy_cap_pct` or `cycle_years`."""

    _check_zones = order_validator("limit_b_bmsy", "upper_b_bmsy", strictly=True)
    _check_years = order_validator("near_years", "years_ahead", strictly=True)
    _check_draws = order_validator("replicates", "draws")

    @model_validator(mode="after")
    def _check(self) -> Self:
        for (stock, year), count in Counter((each.stock, each.year) for each in self.catches if each.year).items():
            if count > 1:
                raise ValueError(f"catches has {count} entries for {stock} in {year}: keep one")
        if self.enabled and self.r_median is None:
            raise ValueError("give r_median, the intrinsic growth rate per year that you expect for this species")
        return self
