"""The shapes of a harvest rule: the ways in which a harvest can follow from the state of a stock."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from pandalus.python_models.frames import Floats

Zones = NDArray[np.str_]
SHAPES: dict[str, type["Shape"]] = {}
"""Every shape, by the name of its class."""


@dataclass(frozen=True)
class Shape(ABC):
    """The base class of the shapes. The fields of a shape are its parameters."""

    def __init_subclass__(cls) -> None:
        SHAPES[cls.__name__] = cls

    @classmethod
    def from_entry(cls, entry: Mapping[str, Any], hmsy: float) -> Self:
        """The shape that an entry of the settings describes. By default, each field takes the key of its name.

        `hmsy` is the production model's harvest rate at maximum sustainable yield, or NaN if there is no fit.
        """
        return cls(**{field.name: entry[field.name] for field in fields(cls)})

    @abstractmethod
    def harvest_t(self, value: Floats, zone: Zones, biomass_t: Floats) -> Floats:
        """The harvest for each value, given its zone and the biomass that it stands for."""


@dataclass(frozen=True)
class ZoneLines(Shape):
    """A straight line in each zone. The fields give the intercept and the slope by zone."""

    intercepts_t: Mapping[str, float]
    slopes_t: Mapping[str, float]

    def harvest_t(self, value: Floats, zone: Zones, biomass_t: Floats) -> Floats:
        lines_t = [self.intercepts_t[name] + slope_t * value for name, slope_t in self.slopes_t.items()]
        return np.select([zone == name for name in self.slopes_t], lines_t, np.nan)


@dataclass(frozen=True)
class ExploitationRates(Shape):
    """An exploitation rate that is zero below the first point, linear between the points, and level beyond the last."""

    points: Sequence[float]
    rates: Sequence[float]

    @classmethod
    def from_entry(cls, entry: Mapping[str, Any], hmsy: float) -> Self:
        rates = entry["exploitation_rates"] or np.minimum(hmsy * np.array(entry["h_hmsy"]), 1).tolist()
        return cls(entry["biomass_t"] or entry["b_bmsy"], rates)

    def harvest_t(self, value: Floats, zone: Zones, biomass_t: Floats) -> Floats:
        return np.asarray(np.interp(value, self.points, self.rates, left=0) * biomass_t)


@dataclass(frozen=True)
class ConstantCatch(Shape):
    """The same catch whatever the state of the stock."""

    catch_t: float

    def harvest_t(self, value: Floats, zone: Zones, biomass_t: Floats) -> Floats:
        return np.full_like(value, self.catch_t)
