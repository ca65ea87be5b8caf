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
    """Options for a first TAC for a stock that is almost unfished, by the methods of CAFSAC 80/67. The biomass
    estimates are multiplied by `survey.availability_factor`."""

    stocks: Annotated[list[DevelopingStock], unique_by("stock")] = []
    """The developing stocks to assess, each with the years in which it is considered unfished, such as
    `{ stock = "north", first_year = 2020, last_year = 2022 }`. Add `area_km2` to estimate biomass by areal expansion of
    the CPUE. Add `n_modes` and `first_mode_age_yr` to estimate growth from the modes of the length frequencies. Add the
    fishing mortality `current_f_per_yr` to estimate natural mortality (M) from mean length."""
    units: Annotated[list[TacUnit], unique_by("stock", "region")] = []
    """What is known of a developing `stock`, or of one `region` of its strata, such as
    `{ stock = "north", spawning_age_yr = 3.4, m_per_yr = 0.6 }`. `spawning_age_yr` is the age at first spawning. An
    adopted virgin biomass `b0_t`, natural mortality `m_per_yr` or fishing mortality `f_per_yr` replaces the derived
    value."""
    trawl_powers: Annotated[list[TrawlPower], unique_by("gear")] = [
        TrawlPower(gear="Yankee 36", power=1.0),
        TrawlPower(gear="Yankee 41", power=1.3),
        TrawlPower(gear="Western 2A", power=1.5),
    ]
    """The fishing power of each commercial gear relative to the survey trawl, by which effort is standardized. Each
    entry has a `gear` and its `power`."""
    speed_kn: Positive = 3
    """The commercial towing speed, in knots. It is used to find the area swept in an hour, for the areal expansion of
    the CPUE."""
    wing_spread_m: Positive | None = None
    """The width that the survey trawl sweeps, in metres. It is used to find the area swept in an hour, for the areal
    expansion of the CPUE."""
    selection_lengths_mm: list[Positive] = []
    """The mean selection lengths (Lc) to use, in mm. Each gives an age at recruitment and an estimate of total
    mortality."""
    mismatch_mark_pct: Percent = 5
    """A stratum gets a caveat if its supplied biomass differs from its area x density by more than this percentage."""
    min_mode_separation: Positive = 2
    """A growth curve gets a caveat if two modes of the length frequencies are less than this many standard deviations
    apart."""
    max_linf_factor: Annotated[float, Field(gt=1)] = 1.75
    """A growth curve gets a caveat if its asymptotic length is more than this many times the length of the last mode,
    as happens when `n_modes` is too low."""
    max_m_per_yr: Rate = 2
    """The highest derived natural mortality (M), per year, that is used. With M = 2 and the default `msy_fraction`, TAC
    option 1 would take the whole stock."""
    confidence_pct: Annotated[float, Field(gt=0, lt=100)] = 95
    """The confidence level of the intervals of the growth parameters, in percent."""
    msy_fraction: Annotated[float, Field(gt=0, le=1)] = 0.5
    """The coefficient of TAC option 1, which is this fraction x natural mortality (M) x virgin biomass (B0)."""
    target_spawning_ratio: Annotated[float, Field(gt=0, lt=1)] = 0.5
    """The fraction of the virgin spawning stock that TAC option 2 aims to keep. That option is the catch at the fishing
    mortality (F) that leaves this fraction."""
    biomass_fraction: Annotated[float, Field(gt=0, le=1)] = 0.25
    """The fraction of the virgin biomass (B0) that TAC option 3 takes."""
    table_delays_yr: list[NotNegative] = [1.5, 2, 2.5]
    """The delays from recruitment to first spawning, in years, for which `marts.spawning_ratios` has rows."""
    table_m_per_yr: list[Rate] = [0.5, 0.6, 0.7, 0.8]
    """The natural mortalities, per year, for which `marts.spawning_ratios` has rows."""
    table_f_per_yr: list[Rate] = [0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55]
    """The fishing mortalities, per year, for which `marts.spawning_ratios` has rows."""

    @model_validator(mode="after")
    def _check_units(self) -> Self:
        for unit in self.units:
            if all(entry.stock != unit.stock for entry in self.stocks):
                raise ValueError(f"units names {unit.stock!r}, which `stocks` of this section does not list")
        return self
