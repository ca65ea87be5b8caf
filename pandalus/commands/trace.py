"""`pandalus trace`: lists the models, settings and raw lines behind some rows of a mart."""

import textwrap
from argparse import Namespace
from typing import Any

from pandalus.commands.console import print_json
from pandalus.commands.sql import print_csv, selected_workspace
from pandalus.common.text import counted
from pandalus.errors import UsageError
from pandalus.flows.explaining.trace import Trace, left_out, trace, traced_files
from pandalus.older_formats import explaining_missing_tables
from pandalus.summary.results import is_simulated, simulated_mark
from pandalus.summary.tables import format_table
from pandalus.warehouse import Connection, open_published

_MAX_RANGES_SHOWN = 3


def _parse_conditions(conditions: list[str]) -> dict[str, str]:
    """The value of each column, from arguments written as `column=value`."""
    if malformed := next((each for each in conditions if "=" not in each), None):
        raise UsageError(f"{malformed!r} picks no row. Write column=value, such as stock=estuary.")
    return dict(each.split("=", 1) for each in conditions)


def _wrap_list(title: str, items: list[str]) -> str:
    """The items under a title, joined by commas and wrapped."""
    return "\n".join([title, *textwrap.wrap(", ".join(items), 118, initial_indent="  ", subsequent_indent="  ")])


def _format_line_ranges(ranges: list[list[int]]) -> str:
    """The first few ranges of line numbers, as text.

    >>> _format_line_ranges([[2, 9], [11, 11], [15, 16], [20, 20]])
    '2-9, 11, 15-16, ...'
    """
    shown = [f"{first}-{last}" if last > first else f"{first}" for first, last in ranges[:_MAX_RANGES_SHOWN]]
    return ", ".join([*shown, "..."] if len(ranges) > _MAX_RANGES_SHOWN else shown)


def _describe_left_out(group: dict[str, Any]) -> str:
    """A line on the raw lines that one rule left out, with their number and an example."""
    fate = f"excluded from {group['analysis']}" if group["analysis"] else group["fate"]
    return (
        f"\n  {group['source']}: {counted(group['n_lines'], 'line')} {fate} ({group['rule']}), "
        f"as {group['file']}, line {group['line']}. {group['message'] or ''}".rstrip()
    )


def _print_trace(db: Connection, result: Trace) -> None:
    values = [f"{name}={value}" for name, value in result.first_row.items() if value is not None]
    files = [file | {"lines": _format_line_ranges(file["lines"])} for file in traced_files(db)]
    counts = [(fate, fate.title(), ",") for fate in ("used", "excluded", "rejected", "duplicate")]
    paragraphs = [
        _wrap_list(
            f"{counted(result.n_rows, 'row')} of marts.{result.mart}{simulated_mark(db)}"
            + (", the first being:" if result.n_rows > 1 else ":"),
            values,
        ),
        _wrap_list("Models, in the order built", result.models),
        _wrap_list("Settings", result.settings),
        "Raw lines that can bear on it (--csv lists each)\n"
        + format_table(files, [("source", "Source", ""), ("file", "File", ""), *counts, ("lines", "Lines", "")]),
    ]
    if result.whole_sources:
        paragraphs.append(_wrap_list("Sources that are listed whole, as any line may count", result.whole_sources))
    paragraphs.append("Left out" + ("".join(map(_describe_left_out, left_out(db))) or ": none of these lines."))
    print(*paragraphs, sep="\n\n")


def main(arguments: Namespace) -> None:
    column_values = _parse_conditions(arguments.conditions)
    with open_published(selected_workspace(arguments)) as db, explaining_missing_tables():
        result = trace(db, arguments.table, column_values)
        if arguments.csv:
            lines = db.sql("from traced order by all")
            print_csv(lines.columns, lines)
        elif arguments.json:
            print_json(
                vars(result) | {"files": traced_files(db), "left_out": left_out(db), "is_simulated": is_simulated(db)}
            )
        else:
            _print_trace(db, result)
