"""The expected catch of a trap: abundance x month x trap type x soak curve."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from pandalus.simulation.crab.dimensions import CONICAL, JAPANESE, OTHER, STOCKS, YEARS
from pandalus.simulation.dimensions import Array

_USUAL_KG_TRAP = np.array([3.5, 4.5, 5.5, 6.5, 6.0])
"""Each stock's usual catch rate."""
_CYCLE_LOG_AMPLITUDE = 0.35
_CYCLE_YEARS = (8.0, 10.0)
_PEAK_YEARS = (1993.5, 1995.5)
"""The range of the peak year, so that a trough comes near the poor landings of 1989."""
_LOG_FALL_PER_MONTH = 0.15


@dataclass(frozen=True)
class SimulatedTrap:
    """A type of trap, whose soak curve is a + b (1 - exp(-c t)), and is 1 at one day."""

    power: float
    """Its catch in one day, relative to that of a Japanese trap."""
    a: float
    c_per_day: float
    max_traps: int
    """The most traps that a vessel sets."""

    @property
    def b(self) -> float:
        return float((1 - self.a) / (1 - np.exp(-self.c_per_day)))

    def soak_effect(self, soak_days: Array) -> Array:
        return np.asarray(self.a + self.b * (1 - np.exp(-self.c_per_day * soak_days)))


TRAP_TYPES = {
    JAPANESE: SimulatedTrap(power=1, a=0.5, c_per_day=0.45, max_traps=150),
    CONICAL: SimulatedTrap(power=2, a=0.55, c_per_day=0.35, max_traps=75),
    OTHER: SimulatedTrap(power=1.3, a=0.5, c_per_day=0.4, max_traps=110),
}


def make_abundance_kg_trap(rng: Generator) -> Array:
    """The catch expected of a Japanese trap in one day of June, by stock and year."""
    peak, period = (rng.uniform(*bounds, (len(STOCKS), 1)) for bounds in (_PEAK_YEARS, _CYCLE_YEARS))
    cycle = np.cos(2 * np.pi * (np.array(YEARS) - peak) / period)
    return np.asarray(_USUAL_KG_TRAP[:, None] * np.exp(_CYCLE_LOG_AMPLITUDE * cycle))


def month_effect(days: Array) -> Array:
    """The month's effect on the catch rate at these dates. It is 1 in June."""
    month = days.astype("datetime64[M]").astype(int) % 12 + 1
    return np.asarray(np.exp(-_LOG_FALL_PER_MONTH * (month - 6)))
