"""Words what differs between two assessments."""

import json
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from pandalus.summary.layout import table
from pandalus.summary.results import is_of_biomass

if TYPE_CHECKING:
    from pandalus.flows.explaining.comparison import MartChange
    from pandalus.flows.explaining.diff import Difference


def settings_lines(changes: Sequence[dict[str, Any]]) -> str:
    def shown(value: Any) -> str:
        return "unset" if value is None else json.dumps(value, ensure_ascii=False)

    return "".join(f"\n  {each['key']}: {shown(each['before'])} -> {shown(each['after'])}" for each in changes)


def _changed_columns(change: "MartChange") -> str:
    if change.rows_before is None or change.rows_after is None:
        return ""
    return " ".join([*(f"+{name}" for name in change.columns_added), *(f"-{name}" for name in change.columns_removed)])


def marts_table(changes: Sequence["MartChange"]) -> str:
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
    return table(rows, columns)


def _end(label: str, advice: dict[str, Any] | None) -> dict[str, Any]:
    if advice is None:
        return {"step": f"{label}: no indicator"}
    mark = " (PROVISIONAL)" if advice["is_provisional"] else ""
    index, digits = (advice["advice_index"], ",.1f") if is_of_biomass(advice) else ("indicator", ".4f")
    return {
        "step": f"{label}, {index} of {advice['indicator_year']}{mark}",
        "indicator": format(advice["main_indicator"], digits),
        "zone": advice["zone"],
        "harvest": _shown(advice["projected_harvest_t"], ",.1f"),
        "tac": _shown(advice["tac_t"], ",.1f"),
        "basis": advice["tac_basis"],
    }


def _shown(value: float | None, digits: str) -> str | None:
    return None if value is None else format(value, digits)


def _steps(difference: "Difference", stock: str, digits: str) -> Iterator[dict[str, Any]]:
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
                "indicator": _shown(step["indicator_change"], digits),
                "zone": "" if step["zone"] in (zone, None) else f"to {step['zone']}",
                "harvest": _shown(step["harvest_change_t"], "+,.1f"),
                "tac": _shown(step["tac_change_t"], "+,.1f"),
                "basis": step["tac_basis"],
            }
        zone = step["zone"] or zone
    # They belong to `new_data`, which is the last step.
    for part in difference.new_data_by_index:
        if part["stock"] == stock and part["indicator_change"]:
            way = " to ".join(_shown(part[end], ".2f") or "none" for end in ("before", "after"))
            yield {
                "step": f"-   of which {part['sex']} {part['index']}, {way}",
                "indicator": f"({part['indicator_change']:+.4f})",
            }


def steps_tables(difference: "Difference", first: str, second: str) -> Iterator[str]:
    """For each stock, the way from one advice to the other. Steps that change nothing are left off."""
    names = {stock.code: stock.name for each in (difference.first, difference.second) for stock in each.settings.stocks}
    for stock in difference.stocks:
        in_tonnes = is_of_biomass(difference.after.get(stock) or difference.before[stock])
        heading, digits = ("Biomass (t)", "+,.1f") if in_tonnes else ("Indicator", "+.4f")
        columns = [
            ("step", "", ""),
            ("indicator", heading, "s"),
            ("zone", "Zone", ""),
            ("harvest", "Harvest (t)", "s"),
            ("tac", "TAC (t)", "s"),
            ("basis", "Its basis", ""),
        ]
        rows = [
            _end(first, difference.before.get(stock)),
            *_steps(difference, stock, digits),
            _end(second, difference.after.get(stock)),
        ]
        yield f"{names[stock]}\n{table([{key: '' for key, _, _ in columns} | row for row in rows], columns)}"
