"""What the advice would be if the values that it reads were different, without building anything again."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import polars as pl

from pandalus.python_models.frames import Row
from pandalus.python_models.harvest_rules import HarvestRule
from pandalus.python_models.tac import TacRule

Part = tuple[str, str]
"""A series and a sex."""
Factors = Mapping[tuple[int, Part], float]
"""What each part of each year is multiplied by. NaN is unknown."""
HARVEST, TAC = ("harvest", "total"), ("tac", "total")
"""These stand in `Factors` for the rule's own harvest, and for the TAC that the next one starts from."""


class Effect(NamedTuple):
    """The change in one year's advice."""

    change_pct: float
    """NaN if it is unknown, or if the advice rises from zero."""
    outcome: str
    """What changes most: `harvest`, `tac`, or the `index` of a stock that has no harvest."""
    changes_zone: bool = False


def _change_pct(new: float, old: float) -> float:
    return 100 * (new / old - 1) if old else 0 if new == 0 else math.nan


@dataclass(frozen=True)
class StockAdvice:
    """A stock's advice, with the parts from which each year's was computed."""

    years: Mapping[int, Row]
    parts: Mapping[int, list[Row]]
    tac_rule: TacRule | None
    """Without it, only the harvest is followed."""

    def _reference_factors(self, factors: Factors) -> dict[Part, float]:
        """What these factors do to the geometric mean of each part over its reference years."""
        logs: dict[Part, list[float]] = {}
        for year, parts in self.parts.items():
            for part in (each for each in parts if each["is_in_reference_mean"]):
                key = (part["index"], part["sex"])
                factor = factors.get((year, key), 1)
                # A year that lacks its value is not in the mean, but would be if the doubt is why.
                if part["value"] or math.isnan(factor):
                    logs.setdefault(key, []).append(math.log(max(factor, 1e-9)))
        return {key: math.exp(math.fsum(values) / len(values)) for key, values in logs.items()}

    def _effect(self, year: int, factors: Mapping[Part, float]) -> Effect:
        row = self.years[year]
        known = [part for part in self.parts[year] if part["standardized"] is not None]
        values = [(part, part["standardized"] * factors.get((part["index"], part["sex"]), 1)) for part in known]
        weighted = [(part["weight"], value) for part, value in values if not part["is_limit"]]
        outcome = "index" if row["projected_harvest_t"] is None else "harvest"
        if row["main_indicator"] is None or any(map(math.isnan, factors.values())):
            return Effect(math.nan, outcome)
        value = sum(weight * each for weight, each in weighted) / sum(weight for weight, _ in weighted)
        limit_value = next((each for part, each in values if part["is_limit"]), value)
        rule = HarvestRule.from_row(row)
        zone = str(rule.zone(value, limit_value))
        changes_zone = row["zone"] is not None and zone != row["zone"]
        if outcome == "index":
            return Effect(_change_pct(value, row["main_indicator"]), outcome, changes_zone)
        harvest_t = float(rule.harvest_t(value)) * factors.get(HARVEST, 1)
        effect = Effect(_change_pct(harvest_t, row["projected_harvest_t"]), outcome, changes_zone)
        if self.tac_rule and row["tac_t"] is not None and row["previous_tac_t"]:
            tac_t, _ = self.tac_rule.decide(harvest_t, row["previous_tac_t"] * factors.get(TAC, 1), zone, year + 1)
            if abs(tac_pct := _change_pct(tac_t, row["tac_t"])) > abs(effect.change_pct) + 1e-6:
                return Effect(tac_pct, "tac", changes_zone)
        return effect

    def effects(self, factors: Factors) -> Iterator[tuple[int, Effect]]:
        """The effect of these factors in each year that they reach, directly or through a reference mean."""
        of_reference = self._reference_factors(factors)
        by_year = {year: {part: 1 / each for part, each in of_reference.items() if each != 1} for year in self.years}
        for (year, part), factor in factors.items():
            by_year[year][part] = by_year[year].get(part, 1) * factor
        return ((year, self._effect(year, of_parts)) for year, of_parts in by_year.items() if of_parts)


def advice_by_stock(
    parts: pl.DataFrame, status: pl.DataFrame, harvests: pl.DataFrame, tac_rule: TacRule | None = None
) -> dict[str, StockAdvice]:
    """Each stock's advice, from the parts that its rule reads, `apply_rules` and `decide_tacs`."""
    decided = harvests.select("stock", "projected_harvest_t", "tac_t", "previous_tac_t", year="indicator_year")
    years = status.join(decided, on=["stock", "year"]).sort("stock", "year")
    ordered = parts.drop("caveats", "reason").sort("year", "index", "sex", "is_limit")
    return {
        stock: StockAdvice(
            {row["year"]: row for row in rows.iter_rows(named=True)},
            dict(ordered.filter(stock=stock).rows_by_key("year", named=True)),
            tac_rule,
        )
        for (stock,), rows in years.partition_by("stock", as_dict=True).items()
    }
