"""Computes the lines of a small chart of a stock's cumulative landings, whose axes run from 0 to 100."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from pandalus.season.facts import Rows

_HEADROOM = 1.12
_DAYS_IN_YEAR = 365


@dataclass(frozen=True)
class LandingCurves:
    """The lines of one stock's chart, each as the `points` of an SVG polyline, and the height of its quota."""

    this_year: str
    last_year: str
    projection: str
    """The line from the latest landings to the day on which the quota would run out."""
    quota_y: float | None


def landing_curves(quota: dict[str, Any], cumulative_landings: Rows) -> LandingCurves | None:
    """The chart for a stock's row of `quota_uptake`, or None if there is nothing to draw."""
    rows = [row for row in cumulative_landings if row["stock"] == quota["stock"]]
    axis_max_t: float = _HEADROOM * max([quota["quota_t"] or 0, *(row["cumulative_t"] for row in rows)])
    if not axis_max_t or quota["landed_t"] is None:
        return None

    def y_of(weight_t: float) -> float:
        return round(100 - 100 * weight_t / axis_max_t, 2)

    def point(year: int, day: date, weight_t: float) -> str:
        # A trip of December may land in January.
        return f"{min(max(100 * (day - date(year, 1, 1)).days / _DAYS_IN_YEAR, 0), 100):.2f},{y_of(weight_t)}"

    def step_line(year: int, end: date) -> str:
        points, cumulative_t, last_landing_date = [point(year, date(year, 1, 1), 0)], 0.0, end
        for row in (row for row in rows if row["year"] == year):
            points += [point(year, row["landing_date"], each) for each in (cumulative_t, row["cumulative_t"])]
            cumulative_t, last_landing_date = row["cumulative_t"], row["landing_date"]
        return " ".join([*points, point(year, max(end, last_landing_date), cumulative_t)])

    year, as_of, runs_out_on = quota["year"], quota["as_of"], quota["runs_out_on"]
    projection = (
        f"{point(year, as_of, quota['landed_t'])} {point(year, runs_out_on, quota['quota_t'])}" if runs_out_on else ""
    )
    return LandingCurves(
        this_year=step_line(year, as_of),
        last_year=step_line(year - 1, date(year - 1, 12, 31)) if any(row["year"] < year for row in rows) else "",
        projection=projection,
        quota_y=y_of(quota["quota_t"]) if quota["quota_t"] else None,
    )
