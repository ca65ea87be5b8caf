"""Settings of a trap fishery's catch rates."""

from collections import Counter
from typing import Annotated, Self

from pydantic import Field, model_validator

from pandalus.common.text import fold
from pandalus.settings.base import Percent, Positive, Section, require_order, unique_by


class TrapType(Section):
    code: str
    name: str
    aliases: list[str] = []


class StockGear(Section):
    stock: str
    gear: str


class Traps(Section):
    """Catch per trap, corrected for soak time. These settings apply when `fishery.method` is `trap`. The correction
    comes from a fitted curve of catch per trap against soak time t, a + b (1 - exp(-c t))."""

    types: list[TrapType] = []
    """The trap types whose catch rates are used, such as `{ code = "66", name = "japanese_4ft" }`. An entry may list
    other names under `aliases`. If the list is empty, each gear in the logbooks is a trap type."""
    other_code: str = "99"
    """The gear code under which all gears that are not in `types` are summed."""
    left_out: Annotated[list[StockGear], unique_by("stock", "gear")] = []
    """The trap types whose catch rates are not used for a particular stock, such as `{ stock = "13", gear = "68" }`."""
    max_traps: Positive = 1000
    """The most traps that a vessel can plausibly haul in a day at one place. An observation with more is not used for
    catch rates."""
    max_soak_days: Positive = 14
    """The longest soak time, in days, that is used. Observations with longer soaks are left out of the catch rates."""
    standard_soak_days: Positive = 1
    """The soak time, in days, to which effort is standardized."""
    min_soak_times: Annotated[int, Field(ge=3)] = 4
    """The number of distinct soak times needed to fit a soak curve. A year with fewer uses the curve fitted to all
    years together. If that curve cannot be fitted either, effort is not corrected."""
    max_correction_cv_pct: Positive = 15
    """The largest acceptable coefficient of variation, in percent, of a year's mean soak correction. A year whose own
    curve is more uncertain uses the curve fitted to all years together."""
    min_rate_per_day: Positive = 0.01
    """The lower bound on the soak curve's rate c, per day."""
    max_rate_per_day: Positive = 20
    """The upper bound on the soak curve's rate c, per day."""
    season_pct: Annotated[Percent, Field(gt=0)] = 85
    """The percentage of a year's landings that measures the timing of the season. `marts.trap_seasons` gives the date
    on which the cumulative landings reach it."""

    @model_validator(mode="after")
    def _check_rates_and_types(self) -> Self:
        require_order(self, "min_rate_per_day", "max_rate_per_day", strictly=True)
        names = [{fold(name) for name in (each.code, each.name, *each.aliases)} for each in self.types]
        for name, count in Counter(name for own in [*names, {fold(self.other_code)}] for name in own).items():
            if count > 1:
                raise ValueError(f"types: {name!r} names two trap types, or is the same as `other_code`")
        for entry in self.left_out:
            if entry.gear not in [each.code for each in self.types]:
                raise ValueError(f"left_out names the gear {entry.gear!r}, which is not the code of one of the types")
        return self
