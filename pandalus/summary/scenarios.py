"""Words scenarios beside the published assessment."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pandalus.flows.explaining.measures import MEASURES, Comparison, Point, Series
from pandalus.summary.layout import table
from pandalus.summary.results import Rows, is_of_biomass

_EFFECTS = ("main_indicator", "projected_harvest_t", "tac_t")


def effects(published: Rows, scenario: Rows) -> Iterator[str]:
    """Tables of the scenario's advice less the published."""
    before = {(row["stock"], row["year"]): row for row in published}
    rows = [
        row | {key: None if None in (row[key], old[key]) else row[key] - old[key] for key in _EFFECTS}
        for row in scenario
        if (old := before.get((row["stock"], row["year"])))
    ]
    for in_tonnes, heading, digits in ((False, "Indicator", "+.3f"), (True, "Biomass (t)", "+.0f")):
        columns = [
            ("name", "Stock", ""),
            ("harvest_year", "Advice for", "d"),
            *zip(_EFFECTS, (heading, "Harvest (t)", "TAC (t)"), (digits, "+.0f", "+.0f"), strict=True),
        ]
        if own := [row for row in rows if is_of_biomass(row) is in_tonnes]:
            yield f"SCENARIO LESS PUBLISHED\n{table(own, columns)}"


def named(series: Series, stocks: Mapping[str, str]) -> dict[str, Any]:
    return {
        "result": ", ".join(filter(None, [MEASURES[series.measure].label[0], series.sex])),
        "stock": stocks.get(series.stock or "", series.stock or "All"),
    }


def _cell(point: Point | None, published: Point | None, measure: str) -> str | None:
    if point is None:
        return None
    decimals = MEASURES[measure].decimals
    # A percent of a percent would mislead.
    published = None if measure.endswith("_pct") else published
    change_pct = 100 * (point.value / published.value - 1) if published and published.value else 0
    change = f"({change_pct:+.1f}%)" if abs(change_pct) > 1e-7 else None
    return " ".join(filter(None, [f"{point.value:,.{decimals}f}", point.zone, change]))


def comparison_table(
    comparisons: Sequence[Comparison], names: Sequence[str], stocks: Mapping[str, str], final_year: int
) -> str:
    rows = [
        named(series, stocks)
        | {"year": f"{year} (PROVISIONAL)" if (year or 0) > final_year else year, "n_moved": n_moved if year else None}
        | {str(place): _cell(each, points[0], series.measure) for place, each in enumerate(points)}
        for series, year, n_moved, points in comparisons
    ]
    columns = [
        *(("result", "Result", ""), ("stock", "Stock", ""), ("year", "Year", "")),
        *((str(place), name, "") for place, name in enumerate(["Published", *names])),
        ("n_moved", "Years that\nmoved", "d"),
    ]
    return table(rows, columns)
