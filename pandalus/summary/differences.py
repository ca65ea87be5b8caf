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
        return {"step": f"{label}: no indicator", "indicator": None, "harvest": None}
    marks = ", ".join(filter(None, [advice["zone"], "PROVISIONAL" if advice["is_provisional"] else ""]))
    harvest_t = advice["projected_harvest_t"]
    index, digits = (advice["advice_index"], ",.1f") if is_of_biomass(advice) else ("indicator", ".4f")
    return {
        "step": f"{label}, {index} of {advice['indicator_year']}{f' ({marks})' if marks else ''}",
        "indicator": format(advice["main_indicator"], digits),
        "harvest": None if harvest_t is None else f"{harvest_t:,.1f}",
    }


def steps_tables(difference: "Difference", first: str, second: str) -> Iterator[str]:
    """For each stock, the way from one advice to the other. Steps that change nothing are left off."""
    names = {stock.code: stock.name for each in (difference.first, difference.second) for stock in each.settings.stocks}
    for stock in difference.stocks:
        in_tonnes = is_of_biomass(difference.after.get(stock) or difference.before[stock])
        heading, digits = ("Biomass (t)", "+,.1f") if in_tonnes else ("Indicator", "+.4f")
        columns = [("step", "", ""), ("indicator", heading, "s"), ("harvest", "Harvest (t)", "s")]
        steps = [
            {
                "step": f"- {step['step']}",
                "indicator": None if step["indicator_change"] is None else format(step["indicator_change"], digits),
                "harvest": None if step["harvest_change_t"] is None else f"{step['harvest_change_t']:+,.1f}",
            }
            for step in difference.steps
            if step["stock"] == stock and (step["indicator_change"] or step["harvest_change_t"])
        ]
        rows = [_end(first, difference.before.get(stock)), *steps, _end(second, difference.after.get(stock))]
        yield f"{names[stock]}\n{table(rows, columns)}"
