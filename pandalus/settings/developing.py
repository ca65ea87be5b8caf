"""Settings of stocks that have little or no history of fishing."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from pandalus.settings.advice import StockPeriod
from pandalus.settings.base import NotNegative, Percent, Positive, Section, unique_by

Rate = Annotated[float, Field(gt=0, le=5)]


class DevelopingStock(StockPeriod):
    area_km2: Positive | None = None
    current_f_per_yr: Annotated[float, Field(ge=0, le=5)] | None = None
    n_modes: Annotated[int, Field(ge=1, le=10)] | None = None
    first_mode_age_yr: NotNegative | None = None

    @model_validator(mode="after")
    def _check_modes(self) -> Self:
        if (self.n_modes is None) != (self.first_mode_age_yr is None):
            raise ValueError("give both n_modes and first_mode_age_yr, or neither")
        return self


class TacUnit(Section):
    stock: str
    region: str | None = None
    spawning_age_yr: Positive | None = None
    b0_t: Positive | None = None
    m_per_yr: Rate | None = None
    f_per_yr: Rate | None = None


class TrawlPower(Section):
    gear: str
    power: Positive


class Developing(Section):
    """A first TAC for a stock that is nearly unfished (CAFSAC 80/67). `survey.availability_factor` adjusts biomass."""

    stocks: Annotated[list[DevelopingStock], unique_by("stock")] = []
    """The stocks to assess, and the years in which they count as virgin, as
    `{ stock = "north", first_year = 2020, last_year = 2022 }`. `area_km2` allows an areal expansion;
    `n_modes` and `first_mode_age_yr`, growth from lengths; `current_f_per_yr`, M from mean length."""
    units: Annotated[list[TacUnit], unique_by("stock", "region")] = []
    """What is known of a stock, or of one `region` of its strata: the age at first spawning, and any adopted
    `b0_t`, `m_per_yr` or `f_per_yr`, as `{ stock = "north", spawning_age_yr = 3.4, m_per_yr = 0.6 }`."""
    trawl_powers: Annotated[list[TrawlPower], unique_by("gear")] = [
        TrawlPower(gear="Yankee 36", power=1.0),
        TrawlPower(gear="Yankee 41", power=1.3),
        TrawlPower(gear="Western 2A", power=1.5),
    ]
    """Each gear's power, against that of the survey's trawl."""
    speed_kn: Positive = 3
    """Commercial towing speed, for the areal expansion."""
    wing_spread_m: Positive | None = None
    """The width that the survey's trawl sweeps, for the same."""
    selection_lengths_mm: list[Positive] = []
    """Mean selection lengths (Lc). Each gives an age at recruitment and a total mortality."""
    mismatch_mark_pct: Percent = 5
    """A stratum is marked when its supplied biomass and its area x density differ by over this share."""
    min_mode_separation: Positive = 2
    """Growth is marked when two modes are under this many standard deviations apart."""
    max_linf_factor: Annotated[float, Field(gt=1)] = 1.75
    """And when the asymptotic length is over this many times the last mode, as when `n_modes` is too low."""
    max_m_per_yr: Rate = 2
    """A derived natural mortality over this is not used. At 2, option 1 would take the whole stock."""
    confidence_pct: Annotated[float, Field(gt=0, lt=100)] = 95
    """Level of the intervals of growth."""
    msy_fraction: Annotated[float, Field(gt=0, le=1)] = 0.5
    """Option 1 is this x M x B0."""
    target_spawning_ratio: Annotated[float, Field(gt=0, lt=1)] = 0.5
    """Option 2 is the catch at the F that leaves this share of the virgin spawning stock."""
    biomass_fraction: Annotated[float, Field(gt=0, le=1)] = 0.25
    """Option 3 is this x B0."""
    table_delays_yr: list[NotNegative] = [1.5, 2, 2.5]
    """The years from recruitment to spawning in the table of spawning ratios."""
    table_m_per_yr: list[Rate] = [0.5, 0.6, 0.7, 0.8]
    """Its natural mortalities."""
    table_f_per_yr: list[Rate] = [0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55]
    """Its fishing mortalities."""

    @model_validator(mode="after")
    def _check_units(self) -> Self:
        for unit in self.units:
            if all(entry.stock != unit.stock for entry in self.stocks):
                raise ValueError(f"units names {unit.stock!r}, which `stocks` of this section does not list")
        return self
