"""Finds the harvest rule that is in force for each stock and year, among the dated entries of the settings."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import polars as pl

from pandalus.python_models.frames import Row
from pandalus.python_models.harvest_rules import HarvestRule, ReferencePoints
from pandalus.python_models.rule_shapes import Shape, ZoneLines

_RULES = pl.Schema(
    {
        **dict.fromkeys(("stock", "scale", "series", "sex", "limit_sex", "shape"), pl.String),
        **dict.fromkeys(("year", "from_year"), pl.Int64),
        **dict.fromkeys(("lrp", "usr", "tonnes_per_unit"), pl.Float64),
    }
)


def entries_in_force(entries: Sequence[Row], stock: str, harvest_year: int) -> list[Row]:
    """The stock's entries with the latest `from_year` up to the harvest year. Before the first, they are the first."""
    own = [entry for entry in entries if entry["stock"] == stock]
    adopted = [entry["from_year"] for entry in own if entry["from_year"] <= harvest_year]
    from_year = max(adopted, default=min((entry["from_year"] for entry in own), default=None))
    return [entry for entry in own if entry["from_year"] == from_year]


@dataclass(frozen=True)
class ModelReferences:
    """What a rule takes from the production model, if its points or rates are shares of Bmsy or Hmsy."""

    points: ReferencePoints = field(default_factory=ReferencePoints)
    """The model's own reference points, as B/Bmsy."""
    hmsy: Mapping[str, float] = field(default_factory=dict)
    """By stock."""
    bmsy_t: Mapping[tuple[str, int], float] = field(default_factory=dict)
    """By stock and year: the median biomass over the median B/Bmsy, so that a rate applies to the median biomass."""

    def latest_bmsy_t(self, stock: str, year: int) -> float:
        last = max((key for key in self.bmsy_t if key[0] == stock and key[1] <= year), default=None)
        return self.bmsy_t[last] if last else np.nan


@dataclass(frozen=True)
class AdoptedRules:
    """The dated entries of `[advice]` that define harvest rules."""

    points: Sequence[Row]
    lines: Sequence[Row]
    series_rules: Sequence[Row] = ()
    """The rules that read one series, each with its class of `shape`. A stock that has one ignores points and lines."""
    model: ModelReferences = field(default_factory=ModelReferences)

    def _indicator_rule(self, stock: str, year: int) -> Row:
        points, lines = (entries_in_force(entries, stock, year + 1) for entries in (self.points, self.lines))
        intercepts_t, slopes_t = ({line["zone"]: line[key] for line in lines} for key in ("intercept_t", "slope_t"))
        rule = HarvestRule(
            ReferencePoints(points[0]["lrp"], points[0]["usr"]) if points else ReferencePoints(),
            ZoneLines(intercepts_t, slopes_t) if lines else None,
        )
        return rule.to_row() | {"scale": "indicator", "from_year": lines[0]["from_year"] if lines else None}

    def _series_rule(self, entry: Row, year: int) -> Row:
        stock = entry["stock"]
        shape = entry["shape"].from_entry(entry, self.model.hmsy.get(stock, np.nan))
        if entry["limit_t"] is not None:
            scale, rule = "biomass", HarvestRule(ReferencePoints(entry["limit_t"], entry["upper_t"]), shape, 1)
        else:
            points = ReferencePoints(
                entry["limit_b_bmsy"] or self.model.points.lrp, entry["upper_b_bmsy"] or self.model.points.usr
            )
            scale, rule = "b_bmsy", HarvestRule(points, shape, self.model.latest_bmsy_t(stock, year))
        limit_sex = None if entry["limit_category"] == entry["category"] else entry["limit_category"]
        basis = {"scale": scale, "series": entry["series"], "sex": entry["category"], "limit_sex": limit_sex}
        return rule.to_row() | basis | {"from_year": entry["from_year"]}

    def in_force(self, stock_years: Iterable[tuple[str, int]]) -> pl.DataFrame:
        """For each `stock` and `year`, the rule that sets the next year's harvest, as `HarvestRule.from_row` reads it.

        The rule's `scale` is `indicator`, `biomass` or `b_bmsy`. Unless it reads the main indicator, `series` and
        `sex` name what it reads, and `limit_sex` any other part of the stock that is compared with the LRP.
        """
        rows = []
        for stock, year in stock_years:
            entries = entries_in_force(self.series_rules, stock, year + 1)
            rule = self._series_rule(entries[0], year) if entries else self._indicator_rule(stock, year)
            rows.append({"stock": stock, "year": year} | rule)
        return pl.DataFrame(rows, _RULES).fill_nan(None)

    @property
    def last_from_year(self) -> int:
        """The harvest year from which the rules no longer change."""
        return max((entry["from_year"] for entry in (*self.points, *self.lines, *self.series_rules)), default=0)


def with_shapes(entries_by_shape: Mapping[type[Shape], pl.DataFrame]) -> list[Row]:
    """The entries of several lists of rules, each with the `shape` of its list."""
    return [entry | {"shape": shape} for shape, entries in entries_by_shape.items() for entry in entries.to_dicts()]
