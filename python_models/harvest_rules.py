"""The harvest rule, which the advice, its risk, the closed loop and the report all ask for a zone and a harvest."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pandalus.python_models.frames import Floats
from pandalus.python_models.rule_shapes import SHAPES, Shape

ZONES = ("critical", "cautious", "healthy")
_ROUNDING_ERROR = 1e-12


def _is_below(value: ArrayLike, point: float) -> NDArray[np.bool]:
    # Rounding error must not take a value that is on a reference point into the zone below.
    return np.asarray(np.asarray(value, float) < point * (1 - _ROUNDING_ERROR))


@dataclass(frozen=True)
class ReferencePoints:
    """The limit reference point (LRP) and the upper stock reference (USR). They are NaN if none is adopted."""

    lrp: float = np.nan
    usr: float = np.nan

    def is_below_lrp(self, value: ArrayLike) -> NDArray[np.bool]:
        return _is_below(value, self.lrp)

    def is_below_usr(self, value: ArrayLike) -> NDArray[np.bool]:
        return _is_below(value, self.usr)

    def zone(self, value: ArrayLike, limit_value: ArrayLike | None = None) -> Any:
        """The zone of a value, or of each of an array. It is an empty string if a value or a point is NaN.

        `limit_value` is compared with the LRP in place of `value`, if the LRP is about another part of the stock.

        >>> ReferencePoints(0.4, 0.8).zone([0.39, 0.4, 0.8, np.nan]).tolist()
        ['critical', 'cautious', 'healthy', '']
        """
        limit_value = value if limit_value is None else limit_value
        is_unknown = np.isnan(np.asarray(value, float) + np.asarray(limit_value, float) + self.lrp + self.usr)
        conditions = [is_unknown, self.is_below_lrp(limit_value), self.is_below_usr(value)]
        return np.select(conditions, ["", *ZONES[:2]], ZONES[2])[()]

    def risks_pct(self, draws: Floats) -> dict[str, float]:
        """The percentage of these draws that is below each reference point."""
        return {
            "below_limit_pct": 100 * float(self.is_below_lrp(draws).mean()),
            "below_upper_pct": 100 * float(self.is_below_usr(draws).mean()),
        }


@dataclass(frozen=True)
class HarvestRule:
    """A stock's reference points and the shape of its harvest, on the scale of the value that the rule reads.

    That value is the main indicator, a biomass in tonnes, or B/Bmsy.

    >>> from pandalus.python_models.rule_shapes import ExploitationRates
    >>> rule = HarvestRule(ReferencePoints(100, 200), ExploitationRates([100, 200], [0.25, 0.5]), tonnes_per_unit=1)
    >>> print(rule.zone(150), rule.harvest_t(150))
    cautious 56.25
    """

    points: ReferencePoints = ReferencePoints()
    shape: Shape | None = None
    """How the harvest follows from the value. Without a shape, every harvest is NaN."""
    tonnes_per_unit: float = np.nan
    """The biomass that a value of 1 stands for. It is NaN for the main indicator, which is only relative."""

    def zone(self, value: ArrayLike, limit_value: ArrayLike | None = None) -> Any:
        return self.points.zone(value, limit_value)

    def biomass_t(self, value: ArrayLike) -> Any:
        return self.tonnes_per_unit * np.asarray(value, float)

    def harvest_t(self, value: ArrayLike) -> Any:
        """Next year's harvest for a value, or for each of an array. It is never negative."""
        values = np.asarray(value, float)
        if self.shape is None:
            return values * np.nan
        return np.maximum(self.shape.harvest_t(values, self.zone(values), self.biomass_t(values)), 0)

    def exploitation_rate(self, value: ArrayLike) -> Any:
        """The harvest as a share of the biomass. It is NaN if the value stands for no biomass."""
        positive = np.maximum(value, _ROUNDING_ERROR)
        return np.round(self.harvest_t(positive) / self.biomass_t(positive), 12)

    def to_row(self) -> dict[str, Any]:
        """The rule as the columns of a table, from which `from_row` makes it again."""
        shape = self.shape and json.dumps({"name": type(self.shape).__name__, "parameters": asdict(self.shape)})
        return {"lrp": self.points.lrp, "usr": self.points.usr, "tonnes_per_unit": self.tonnes_per_unit, "shape": shape}

    @classmethod
    def from_row(cls, row: Mapping[str, Any]) -> Self:
        lrp, usr, tonnes_per_unit = np.array([row["lrp"], row["usr"], row["tonnes_per_unit"]], float).tolist()
        shape = row["shape"] and json.loads(row["shape"])
        return cls(ReferencePoints(lrp, usr), shape and SHAPES[shape["name"]](**shape["parameters"]), tonnes_per_unit)
