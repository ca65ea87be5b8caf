"""Formats what has changed since a date as text."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from pandalus.common.text import counted, first_few
from pandalus.summary.differences import settings_lines
from pandalus.summary.tables import format_table

if TYPE_CHECKING:
    from pandalus.flows.explaining.since import ChangesSince

_MOST_ROWS = 20
_STOCK, _YEAR = ("stock", "Stock", ""), ("year", "Year", "d")
_WEIGHT = ("weight_change_kg", "Weight (kg)", "+z,.0f")
Column = tuple[str, str, str]


def _table(title: str, rows: Sequence[dict[str, Any]], columns: Sequence[Column]) -> str:
    if not rows:
        return f"{title}: none changed."
    more = f"\nand {len(rows) - _MOST_ROWS:,} more, which --json lists" if len(rows) > _MOST_ROWS else ""
    return f"{title}\n{format_table(rows[:_MOST_ROWS], columns)}{more}"


def _before_and_after(title: str, rows: Sequence[dict[str, Any]], keys: list[Column], values: list[Column]) -> str:
    """A table in which each value that has changed is shown as `before -> after`."""

    def describe(row: dict[str, Any], name: str, number_format: str) -> str:
        sides = (row[f"{name}_{side}"] for side in ("before", "after"))
        return " -> ".join(dict.fromkeys(_format_value(value, number_format) for value in sides))

    shown = [row | {name: describe(row, name, number_format) for name, _, number_format in values} for row in rows]
    return _table(title, shown, [*keys, *((name, heading, "s") for name, heading, _ in values)])


def _format_value(value: Any, number_format: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value is None else format(value, number_format)


def since_paragraphs(changes: "ChangesSince") -> Iterator[str]:
    """The paragraphs that `diff --since` prints."""
    start = ", with which the history starts" if changes.is_first_run else ""
    later = counted(changes.n_runs, "later run")
    yield f"Changes since the run of {changes.base_run_utc:%Y-%m-%d %H:%M} UTC{start}, in {later}."
    files = "".join(
        f"\n  {line}" for line in first_few([f"{each['change']}: {each['file']}" for each in changes.files])
    )
    yield f"Files{files or ': none changed.'}"
    yield f"Settings{settings_lines(changes.settings) or ': none changed.'}"
    source, counts = (
        ("source", "Source", ""),
        [(f"n_{each}", each.title(), ",") for each in ("added", "changed", "removed")],
    )
    yield _table("Rows", changes.rows, [source, _STOCK, _YEAR, *counts, _WEIGHT])
    if changes.removed_rows:
        found = ("started_utc", "Found (UTC)", "%Y-%m-%d %H:%M")
        yield _table("Removed rows", changes.removed_rows, [source, ("row_key", "Key", ""), _STOCK, _WEIGHT, found])
    yield _before_and_after("Landings", changes.landings, [_STOCK, _YEAR], [("landing_t", "Landing (t)", ",.1f")])
    yield _before_and_after(
        "Quotas",
        changes.quotas,
        [_STOCK, _YEAR, ("level", "Level", ""), ("holder", "Holder", "")],
        [("quota_t", "Quota (t)", ",.1f"), ("landed_t", "Landed (t)", ",.1f"), ("taken_pct", "Taken (%)", ".1f")],
    )
    yield _before_and_after(
        "Advice",
        changes.advice,
        [_STOCK, ("harvest_year", "Advice for", "d")],
        [
            *(("zone", "Zone", ""), ("projected_harvest_t", "Harvest (t)", ",.0f")),
            *(("tac_t", "TAC (t)", ",.0f"), ("needs_review", "Needs review", "")),
        ],
    )
