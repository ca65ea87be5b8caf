"""Finds the harvest rules that contradict themselves, and what each harvest would be if they did not."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import polars as pl

from pandalus.notes.data import Notes, note
from pandalus.notes.frames import NOTES
from pandalus.python_models.frames import Row
from pandalus.python_models.harvest_rules import ZONES, HarvestRule
from pandalus.python_models.rule_shapes import ExploitationRates, ZoneLines

_HIGHEST_PLAUSIBLE_RATE = 0.6
_RATES_OF_STOCKS_FACTOR = 5
"""The stocks of one species are not fished at rates that differ by this factor."""
_POINTS = pl.List(pl.Struct({"x": pl.Float64, "y": pl.Float64}))
_SUSPECTS = pl.Schema(
    {
        **dict.fromkeys(("code", "source", "stock", "series", "unit", "evidence_kind"), pl.String),
        **dict.fromkeys(("share_pct", "value", "change", "doubted", "doubted_x"), pl.Float64),
        "of_year": pl.Int64,
        "notes": NOTES,
        "evidence": _POINTS,
    }
)


def _with_line(rule: HarvestRule, lines: ZoneLines, zone: str, intercept_t: float, slope_t: float) -> HarvestRule:
    shape = ZoneLines({**lines.intercepts_t, zone: intercept_t}, {**lines.slopes_t, zone: slope_t})
    return replace(rule, shape=shape)


def steps_and_repairs(rule: HarvestRule, material_pct: float) -> tuple[dict[str, float], list[HarvestRule]]:
    """The steps between a rule's lines at `lrp` and `usr`, and the rules that would have none.

    A step is a percentage of the harvest at the USR. One out of a closed fishery is taken to be meant.
    """
    lines, points = rule.shape, {"lrp": rule.points.lrp, "usr": rule.points.usr}
    if not isinstance(lines, ZoneLines) or set(lines.slopes_t) != set(ZONES) or np.isnan(rule.points.lrp):
        return {}, []

    def at(zone: str, point: str) -> float:
        return lines.intercepts_t[zone] + lines.slopes_t[zone] * points[point]

    outer_zones, scale_t = {"lrp": "critical", "usr": "healthy"}, max(at("healthy", "usr"), at("cautious", "usr"), 1e-9)
    steps = {point: 100 * abs(at(zone, point) - at("cautious", point)) / scale_t for point, zone in outer_zones.items()}
    steps = {point: pct for point, pct in steps.items() if pct > material_pct and at(outer_zones[point], point) > 0}
    repairs = []
    if len(steps) == 2 or (steps and at("critical", "lrp") == 0):
        slope_t = (at("healthy", "usr") - at("critical", "lrp")) / (points["usr"] - points["lrp"])
        repairs.append(_with_line(rule, lines, "cautious", at("healthy", "usr") - slope_t * points["usr"], slope_t))
    crossings = {}
    for point in steps:
        zone = outer_zones[point]
        if len(steps) == 1:
            ratio = at("cautious", point) / at(zone, point)
            repairs.append(
                _with_line(rule, lines, zone, ratio * lines.intercepts_t[zone], ratio * lines.slopes_t[zone])
            )
        if gap_t := lines.slopes_t["cautious"] - lines.slopes_t[zone]:
            crossings[point] = (lines.intercepts_t[zone] - lines.intercepts_t["cautious"]) / gap_t
    moved = replace(rule.points, **crossings)
    # The points may be what was mistyped, if the lines cross in their right order.
    if crossings and 0 < moved.lrp < moved.usr:
        repairs.append(replace(rule, points=moved))
    return steps, repairs


def _odd_rates(rule: HarvestRule, usual_rate: float) -> Notes:
    """What is implausible in a rule of exploitation rates. `usual_rate` is the median of the stocks' highest rates."""
    if not isinstance(rates := rule.shape, ExploitationRates):
        return []
    if (highest := max(rates.rates)) > _HIGHEST_PLAUSIBLE_RATE:
        return note("rate_too_high", rate_pct=100 * highest)
    if highest > 0 and abs(np.log(highest / usual_rate)) >= np.log(_RATES_OF_STOCKS_FACTOR):
        return note("rate_unlike_other_stocks", rate_pct=round(100 * highest, 3), usual_pct=round(100 * usual_rate, 3))
    if len(rates.points) > 1 and max(rates.points) < rule.points.lrp / 10:
        return note("rates_under_limit")
    return note("rate_falls") if any(later < earlier for earlier, later in pairwise(rates.rates)) else []


def _doubts_of(rule: HarvestRule, years: pl.DataFrame, usual_rate: float, material_pct: float) -> Iterator[Row]:
    """The suspects of one rule: one for each of the years in which it is in force."""
    (steps, repairs), odd_rates = steps_and_repairs(rule, material_pct), _odd_rates(rule, usual_rate)
    if not steps and not odd_rates:
        return
    values = np.linspace(0, max(1.5 * rule.points.usr, *years["main_indicator"]), 60)
    doubted_x = rule.points.lrp if "lrp" in steps else rule.points.usr if steps else values[-1]
    for year, value in years.select("year", "main_indicator").rows():
        harvest_t = float(rule.harvest_t(value))
        repaired_t = max(
            (float(each.harvest_t(value)) for each in repairs), key=lambda t: abs(t - harvest_t), default=0
        )
        # Lines that meet each other, but not at the points, may all be those of another rule.
        may_be_other_lines = any(each.points != rule.points for each in repairs) and repaired_t == harvest_t
        is_unknown = not repairs or may_be_other_lines or (harvest_t == 0 and repaired_t > 0)
        yield {
            "of_year": year,
            "value": max(steps.values(), default=None),
            "change": None if is_unknown else repaired_t / harvest_t - 1 if harvest_t else 0,
            "notes": odd_rates or note("lines_do_not_meet", points=list(steps), step_pct=round(max(steps.values()))),
            "evidence": [{"x": x, "y": y} for x, y in zip(values, rule.harvest_t(values), strict=True)],
            "doubted_x": doubted_x,
            "doubted": float(rule.harvest_t(doubted_x)),
        }


def doubt_rules(status: pl.DataFrame, *, material_pct: float) -> pl.DataFrame:
    """The suspects among the rules of `apply_rules`, in the columns of the macro `all_suspects`."""
    common = {"code": "odd_harvest_rule", "source": "settings", "series": "harvest", "share_pct": 100, "unit": "%"}
    advised = status.drop_nulls(["main_indicator", "shape", "lrp"]).sort("stock", "year")
    rules = [
        (HarvestRule.from_row(years.row(0, named=True)), years)
        for years in advised.partition_by("stock", "shape", "lrp", "usr")
    ]
    highest_rates = {
        years["stock"][0]: max(rule.shape.rates) for rule, years in rules if isinstance(rule.shape, ExploitationRates)
    }
    usual_rate = float(np.median(list(highest_rates.values()))) if len(highest_rates) >= 3 else np.nan
    suspects = [
        common | {"stock": years["stock"][0], "evidence_kind": "rule"} | doubt
        for rule, years in rules
        for doubt in _doubts_of(rule, years, usual_rate or np.nan, material_pct)
    ]
    return pl.DataFrame(suspects, _SUSPECTS)
