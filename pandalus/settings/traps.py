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
    """Catch per trap, corrected for soak time, when `fishery.method` is `trap`."""

    types: list[TrapType] = []
    """The trap types whose catch rates are used, as `{ code = "66", name = "japanese_4ft" }`. If this is empty, each
    gear of the logbooks is one."""
    other_code: str = "99"
    """The code under which all other gears are summed."""
    left_out: Annotated[list[StockGear], unique_by("stock", "gear")] = []
    """Types whose catch rates a stock does not use, as `{ stock = "13", gear = "68" }`."""
    max_traps: Positive = 1000
    """The most that a vessel can haul in a day at one place."""
    max_soak_days: Positive = 14
    """Longer soaks are left out."""
    standard_soak_days: Positive = 1
    """The soak that effort is corrected to."""
    min_soak_times: Annotated[int, Field(ge=3)] = 4
    """Distinct soak times that a curve needs. A year with fewer takes the curve of all years, else none."""
    max_correction_cv_pct: Positive = 15
    """So does a year whose own curve leaves its mean correction more uncertain than this."""
    min_rate_per_day: Positive = 0.01
    """Lower bound of the curve's c."""
    max_rate_per_day: Positive = 20
    """Upper bound of c."""
    season_pct: Annotated[Percent, Field(gt=0)] = 85
    """The share of the landing whose day marks the season."""

    @model_validator(mode="after")
    def _check_rates_and_types(self) -> Self:
        require_order(self, "min_rate_per_day", "max_rate_per_day", strictly=True)
        names = [{fold(name) for name in (each.code, each.name, *each.aliases)} for each in self.types]
        for name, count in Counter(name for own in [*names, {fold(self.other_code)}] for name in own).items():
            if count > 1:
                raise ValueError(f"types: {name!r} names two of them, or is `other_code`")
        for entry in self.left_out:
            if entry.gear not in [each.code for each in self.types]:
                raise ValueError(f"left_out names the gear {entry.gear!r}, which is not the code of one of the types")
        return self
