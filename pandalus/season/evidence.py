"""Computes the small plot of a finding: the doubted values against the others. Its axes run from 0 to 100."""

import json
import math
from dataclasses import dataclass
from typing import Any

from pandalus.warehouse import Connection, records

Point = dict[str, float]
_LOG_FROM_RATIO = 30
"""Values that span more than this ratio are drawn on a log scale."""
_MARGIN = 6
_SERIES_OF_SOURCES = {
    "survey": ("survey_biomass", "stratified_biomass"),
    "supplied_biomass": ("survey_biomass",),
    "supplied_indices": ("npue", "abundance"),
    "commercial": ("npue",),
    "logbooks": ("nominal_cpue",),
}


@dataclass(frozen=True)
class EvidencePlot:
    kind: str
    """What `y` is, as a code of the words `evidence`, or else of the words `series`."""
    points: list[Point]
    doubted: list[Point]
    x_range: tuple[float, float]
    y_range: tuple[float, float]
    is_log: bool

    @property
    def line(self) -> str:
        return " ".join(f"{point['x']},{point['y']}" for point in self.points)


def _series_evidence(db: Connection, finding: dict[str, Any]) -> dict[str, Any]:
    """For a check that compares no yearly values, the estimate that rests on the doubted data."""
    names = next((names for start, names in _SERIES_OF_SOURCES.items() if finding["source"].startswith(start)), ())
    query = """
        with offered as (
            select series, stock, year, value from marts.series where sex = 'total' and list_contains($1, series)
            union all
            select 'landing', stock, year, landing_t from marts.landings semi join settings.stocks on stock = code
        )
        select series, year::double as x, sum(value) as y from offered
        where coalesce(stock = $2, true) and value is not null
        group by series, year qualify series = first(series) over (order by list_position($1, series) nulls last)
        order by year
    """
    points = records(db, query, [list(names), finding["stock"]])
    doubted = [point for point in points if finding["year"] in (None, point["x"])]
    return {"kind": points[0]["series"] if points else "", "points": points, "doubted": doubted}


def evidence_plot(db: Connection, finding: dict[str, Any]) -> EvidencePlot | None:
    """The plot of a row of `audit.findings`, or None if there is nothing to compare its values with."""
    evidence = json.loads(finding["evidence"]) if finding["evidence"] else _series_evidence(db, finding)
    points, doubted = ([each for each in evidence[key] or () if each["y"] is not None] for key in ("points", "doubted"))
    if not points:
        return None
    xs, ys = ([point[axis] for point in (*points, *doubted)] for axis in "xy")
    is_log = min(ys) > 0 and max(ys) > _LOG_FROM_RATIO * min(ys) and evidence["kind"] != "rule"
    x_range, y_range = (min(xs), max(xs)), (min(ys) if is_log else min(0, *ys), max(ys))

    def place(value: float, limits: tuple[float, float], *, log: bool = False) -> float:
        at, low, high = map(math.log if log else float, (value, *limits))
        return round(_MARGIN + (100 - 2 * _MARGIN) * ((at - low) / (high - low) if high > low else 0.5), 2)

    def placed(given: list[Point]) -> list[Point]:
        return [{"x": place(each["x"], x_range), "y": 100 - place(each["y"], y_range, log=is_log)} for each in given]

    return EvidencePlot(evidence["kind"], placed(points), placed(doubted), x_range, y_range, is_log)
