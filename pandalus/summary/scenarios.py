"""Formats the comparison of scenarios with the base case, which is the published assessment."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pandalus.advice_scales import by_scale
from pandalus.flows.explaining.measures import MEASURES, Comparison, Point, Series
from pandalus.summary.results import Rows
from pandalus.summary.tables import format_table

_COMPARED_COLUMNS = ("main_indicator", "projected_harvest_t", "tac_t")


def effect_tables(published: Rows, scenario: Rows) -> Iterator[str]:
    """Tables of the scenario's advice minus that of the base case, one for each scale."""
    before = {(row["stock"], row["year"]): row for row in published}
    rows = [
        row | {key: None if None in (row[key], old[key]) else row[key] - old[key] for key in _COMPARED_COLUMNS}
        for row in scenario
        if (old := before.get((row["stock"], row["year"])))
    ]
    for scale, scale_rows in by_scale(rows):
        columns = [
            ("name", "Stock", ""),
            ("harvest_year", "Advice for", "d"),
            ("main_indicator", scale.heading[0], f"+.{scale.decimals}f"),
            ("projected_harvest_t", "Harvest (t)", "+.0f"),
            ("tac_t", "TAC (t)", "+.0f"),
        ]
        yield f"SCENARIO LESS PUBLISHED\n{format_table(scale_rows, columns)}"


def series_labels(series: Series, stocks: Mapping[str, str]) -> dict[str, Any]:
    """The cells `result` and `stock` that name a series in a table. `stocks` gives each code's name."""
    return {
        "result": ", ".join(filter(None, [MEASURES[series.measure].label[0], series.sex])),
        "stock": stocks.get(series.stock or "", series.stock or "All"),
    }


def _comparison_cell(point: Point | None, published: Point | None, measure: str) -> str | None:
    """A value as text, with its zone and its change in percent from the base case."""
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
    """A table with a row for each series, and a column for the base case and for each of the named scenarios."""
    rows = [
        series_labels(series, stocks)
        | {"year": f"{year} (PROVISIONAL)" if (year or 0) > final_year else year, "n_moved": n_moved if year else None}
        | {str(position): _comparison_cell(each, points[0], series.measure) for position, each in enumerate(points)}
        for series, year, n_moved, points in comparisons
    ]
    columns = [
        *(("result", "Result", ""), ("stock", "Stock", ""), ("year", "Year", "")),
        *((str(position), name, "") for position, name in enumerate(["Published", *names])),
        ("n_moved", "Years that\nmoved", "d"),
    ]
    return format_table(rows, columns)
