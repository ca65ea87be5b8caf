"""The probability of each zone, and the intervals of a stock's state and of its harvest."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import polars as pl

from pandalus.python_models.frames import Floats
from pandalus.python_models.harvest import apply_rules
from pandalus.python_models.harvest_rules import ZONES, HarvestRule
from pandalus.python_models.indicator import rule_values
from pandalus.python_models.parallel import map_in_order
from pandalus.python_models.sampling_errors import IndicatorSimulation, LogError

_BISECTIONS = 42
_RISKS = pl.Schema(
    {
        **{"stock": pl.String, "indicator_year": pl.Int64},
        **dict.fromkeys((f"{zone}_pct" for zone in ZONES), pl.Float64),
        **dict.fromkeys(("indicator_low", "indicator_high", "harvest_low_t", "harvest_high_t"), pl.Float64),
    }
)


@dataclass(frozen=True)
class Draws:
    """Equally likely values of what a rule reads."""

    values: Floats

    def zone_probabilities(self, rule: HarvestRule) -> list[float]:
        zones = rule.zone(self.values)
        return [np.nan if "" in zones else float(np.mean(zones == zone)) for zone in ZONES]

    def interval(self, levels: Floats, transform: Callable[[Floats], Floats]) -> Floats:
        return np.asarray(np.quantile(transform(self.values), levels))


@dataclass(frozen=True)
class Estimate:
    """One estimate, whose distribution is known exactly, and the estimate that is compared with the LRP.

    The errors of the two are perfectly correlated.
    """

    value: float
    error: LogError
    limit_value: float
    limit_error: LogError

    def _quantiles(self, probability: float) -> tuple[float, float]:
        return (
            self.value * np.exp(self.error.quantile(probability)),
            self.limit_value * np.exp(self.limit_error.quantile(probability)),
        )

    def _probability_of(self, rule: HarvestRule, lowest_zones: tuple[str, ...]) -> float:
        low, high = 0.0, 1.0
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            low, high = (middle, high) if rule.zone(*self._quantiles(middle)) in lowest_zones else (low, middle)
        return low

    def zone_probabilities(self, rule: HarvestRule) -> list[float]:
        if not rule.zone(self.value, self.limit_value):
            return [np.nan] * len(ZONES)
        return list(np.diff([0, self._probability_of(rule, ZONES[:1]), self._probability_of(rule, ZONES[:2]), 1]))

    def interval(self, levels: Floats, transform: Callable[[Floats], Floats]) -> Floats:
        return np.sort(transform(np.array([self._quantiles(level)[0] for level in levels])))


def _distributions(parts: pl.DataFrame, simulation: IndicatorSimulation) -> Iterator[tuple[int, Draws | Estimate]]:
    """The distribution of what one stock's rule reads, in each year that has a value."""
    known = parts.filter(~pl.col("is_limit")).drop_nulls("standardized")
    for year, quantiles in simulation.quantiles(known.filter("is_relative")).items():
        yield year, Draws(quantiles)
    limits = {row["year"]: row for row in parts.filter("is_limit").to_dicts()}
    for row in known.filter(~pl.col("is_relative")).to_dicts():
        limit = limits.get(row["year"], row)
        error, limit_error = (LogError.of(each, simulation.widening) for each in (row, limit))
        limit_value = np.nan if limit["standardized"] is None else limit["standardized"]
        posterior = row["posterior"] and Draws(np.array(row["posterior"]))
        yield row["year"], posterior or Estimate(row["standardized"], error, limit_value, limit_error)


def _risks_of_stock(
    parts: pl.DataFrame, rules: pl.DataFrame, simulation: IndicatorSimulation, confidence_pct: float
) -> list[tuple[Any, ...]]:
    stock, levels = parts["stock"][0], 0.5 + np.array([-1, 1]) * confidence_pct / 200
    rule_of = {row["year"]: HarvestRule.from_row(row) for row in rules.filter(stock=stock).to_dicts()}
    return [
        (
            stock,
            year,
            *np.round(100 * np.array(distribution.zone_probabilities(rule_of[year])), 9),
            *distribution.interval(levels, np.asarray),
            *distribution.interval(levels, rule_of[year].harvest_t),
        )
        for year, distribution in _distributions(parts, simulation)
    ]


def advice_risk(
    parts: pl.DataFrame, rules: pl.DataFrame, simulation: IndicatorSimulation, confidence_pct: float
) -> pl.DataFrame:
    """The probability of each zone, and intervals of the indicator and the harvest, by stock and year.

    `parts` are the values that the rules read. Those with `is_relative` are divided by a reference mean, and are
    simulated. Any other is read alone, and has either draws from a `posterior` or a CV.
    """
    of_stock = partial(_risks_of_stock, rules=rules, simulation=simulation, confidence_pct=confidence_pct)
    rows = [
        row for stock_rows in map_in_order(of_stock, parts.sort("stock").partition_by("stock")) for row in stock_rows
    ]
    return pl.DataFrame(rows, _RISKS, orient="row").fill_nan(None).sort("stock", "indicator_year")


def survey_advice(parts: pl.DataFrame, rules: pl.DataFrame) -> pl.DataFrame:
    """The harvest rule applied to the survey's indices of the main indicator, in the years that have all of them."""
    values = rule_values(parts.filter("is_relative", basis="survey"))
    return apply_rules(values.filter(pl.col("n_indices") == pl.col("n_expected")), rules).select(
        "stock",
        indicator_year="year",
        survey_indicator="main_indicator",
        survey_zone="zone",
        survey_harvest_t="rule_harvest_t",
    )
