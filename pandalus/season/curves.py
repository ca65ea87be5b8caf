"""Places a stock's running landings in a small chart, whose axes run from 0 to 100."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from pandalus.season.facts import Rows

_HEADROOM = 1.12
_YEAR_DAYS = 365


@dataclass(frozen=True)
class Curves:
    """Each line is the `points` of an SVG polyline."""

    this_year: str
    last_year: str
    ahead: str
    quota_y: float | None


def curves_of(quota: dict[str, Any], landed: Rows) -> Curves | None:
    rows = [row for row in landed if row["stock"] == quota["stock"]]
    top_t: float = _HEADROOM * max([quota["quota_t"] or 0, *(row["cumulative_t"] for row in rows)])
    if not top_t or quota["landed_t"] is None:
        return None

    def height(weight_t: float) -> float:
        return round(100 - 100 * weight_t / top_t, 2)

    def point(year: int, day: date, weight_t: float) -> str:
        # A trip of December may land in January.
        return f"{min(max(100 * (day - date(year, 1, 1)).days / _YEAR_DAYS, 0), 100):.2f},{height(weight_t)}"

    def steps(year: int, end: date) -> str:
        points, so_far_t, last_landed = [point(year, date(year, 1, 1), 0)], 0.0, end
        for row in (row for row in rows if row["year"] == year):
            points += [point(year, row["landing_date"], each) for each in (so_far_t, row["cumulative_t"])]
            so_far_t, last_landed = row["cumulative_t"], row["landing_date"]
        return " ".join([*points, point(year, max(end, last_landed), so_far_t)])

    year, as_of, last_day = quota["year"], quota["as_of"], quota["runs_out_on"]
    return Curves(
        steps(year, as_of),
        steps(year - 1, date(year - 1, 12, 31)) if any(row["year"] < year for row in rows) else "",
        f"{point(year, as_of, quota['landed_t'])} {point(year, last_day, quota['quota_t'])}" if last_day else "",
        height(quota["quota_t"]) if quota["quota_t"] else None,
    )
