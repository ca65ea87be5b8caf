"""Formats the differences between two assessments as text."""

import json
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from pandalus.advice_scales import scale_of
from pandalus.summary.tables import format_table

if TYPE_CHECKING:
    from pandalus.flows.explaining.comparison import MartChange
    from pandalus.flows.explaining.diff import Difference


def settings_lines(changes: Sequence[dict[str, Any]]) -> str:
    """An indented line for each changed setting, with its old and new values. Each starts with a line break."""

    def format_value(value: Any) -> str:
        return "unset" if value is None else json.dumps(value, ensure_ascii=False)

    return "".join(
        f"\n  {each['key']}: {format_value(each['before'])} -> {format_value(each['after'])}" for each in changes
    )


def _changed_columns(change: "MartChange") -> str:
    """The columns that a mart gained, as `+name`, and lost, as `-name`. Empty if only one side has the mart."""
    if change.rows_before is None or change.rows_after is None:
        return ""
    return " ".join([*(f"+{name}" for name in change.columns_added), *(f"-{name}" for name in change.columns_removed)])


def marts_table(changes: Sequence["MartChange"]) -> str:
    """A table of the marts that changed, with the numbers of their rows that differ."""
    rows = [vars(change) | {"columns": _changed_columns(change)} for change in changes]
    columns = [
        ("mart", "Mart", ""),
        ("rows_before", "Rows before", ","),
        ("rows_after", "Rows after", ","),
        ("rows_only_before", "Gone or changed", ","),
        ("rows_only_after", "New or changed", ","),
    ]
    if any(row["columns"] for row in rows):
        columns.append(("columns", "Columns", ""))
    return format_table(rows, columns)


def _advice_row(label: str, advice: dict[str, Any] | None) -> dict[str, Any]:
    """The first or last row of a stock's table of steps, which gives the advice of one assessment."""
    if advice is None:
        return {"step": f"{label}: no indicator"}
    mark = " (PROVISIONAL)" if advice["is_provisional"] else ""
    scale = scale_of(advice)
    return {
        "step": f"{label}, {scale.short_name} of {advice['indicator_year']}{mark}",
        "indicator": format(advice["main_indicator"], f",.{scale.decimals + 1}f"),
        "zone": advice["zone"],
        "harvest": _format_optional(advice["projected_harvest_t"], ",.1f"),
        "tac": _format_optional(advice["tac_t"], ",.1f"),
        "basis": advice["tac_basis"],
    }


def _format_optional(value: float | None, number_format: str) -> str | None:
    return None if value is None else format(value, number_format)


def _step_rows(difference: "Difference", stock: str, number_format: str) -> Iterator[dict[str, Any]]:
    """A row for each step that changes a stock's advice, then one for each index's share of the new data's effect."""
    zone = difference.before.get(stock, {}).get("zone")
    for step in (each for each in difference.steps if each["stock"] == stock):
        if (
            step["indicator_change"]
            or step["harvest_change_t"]
            or step["tac_change_t"]
            or step["zone"] not in (zone, None)
        ):
            yield {
                "step": f"- {step['step']}",
                "indicator": _format_optional(step["indicator_change"], number_format),
                "zone": "" if step["zone"] in (zone, None) else f"to {step['zone']}",
                "harvest": _format_optional(step["harvest_change_t"], "+,.1f"),
                "tac": _format_optional(step["tac_change_t"], "+,.1f"),
                "basis": step["tac_basis"],
            }
        zone = step["zone"] or zone
    # These rows break down `new_data`, which is the last step.
    for part in difference.new_data_by_index:
        if part["stock"] == stock and part["indicator_change"]:
            before_to_after = " to ".join(_format_optional(part[end], ".2f") or "none" for end in ("before", "after"))
            yield {
                "step": f"-   of which {part['sex']} {part['index']}, {before_to_after}",
                "indicator": f"({part['indicator_change']:+.4f})",
            }


def steps_tables(difference: "Difference", first: str, second: str) -> Iterator[str]:
    """A table for each stock, of the steps from the first advice to the second. Those with no effect are left out."""
    names = {stock.code: stock.name for each in (difference.first, difference.second) for stock in each.settings.stocks}
    for stock in difference.stocks:
        scale = scale_of(difference.after.get(stock) or difference.before[stock])
        heading, number_format = scale.heading[0], f"+,.{scale.decimals + 1}f"
        columns = [
            ("step", "", ""),
            ("indicator", heading, "s"),
            ("zone", "Zone", ""),
            ("harvest", "Harvest (t)", "s"),
            ("tac", "TAC (t)", "s"),
            ("basis", "Its basis", ""),
        ]
        rows = [
            _advice_row(first, difference.before.get(stock)),
            *_step_rows(difference, stock, number_format),
            _advice_row(second, difference.after.get(stock)),
        ]
        yield f"{names[stock]}\n{format_table([{key: '' for key, _, _ in columns} | row for row in rows], columns)}"
