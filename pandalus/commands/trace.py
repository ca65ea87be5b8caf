"""`pandalus trace`."""

import textwrap
from argparse import Namespace
from typing import Any

from pandalus.commands.console import print_json
from pandalus.commands.sql import chosen_warehouse, print_csv
from pandalus.common.text import counted
from pandalus.errors import UsageError
from pandalus.flows.explaining.trace import Trace, left_out, trace, traced_files
from pandalus.older_formats import explaining_missing_tables
from pandalus.summary.layout import table
from pandalus.summary.results import is_simulated, simulated_mark
from pandalus.warehouse import Connection, open_published

_RUNS_SHOWN = 3


def _wanted(conditions: list[str]) -> dict[str, str]:
    if wrong := next((each for each in conditions if "=" not in each), None):
        raise UsageError(f"{wrong!r} picks no row. Write column=value, such as stock=estuary.")
    return dict(each.split("=", 1) for each in conditions)


def _wrapped(title: str, words: list[str]) -> str:
    return "\n".join([title, *textwrap.wrap(", ".join(words), 118, initial_indent="  ", subsequent_indent="  ")])


def _runs(lines: list[list[int]]) -> str:
    """
    >>> _runs([[2, 9], [11, 11], [15, 16], [20, 20]])
    '2-9, 11, 15-16, ...'
    """
    shown = [f"{first}-{last}" if last > first else f"{first}" for first, last in lines[:_RUNS_SHOWN]]
    return ", ".join([*shown, "..."] if len(lines) > _RUNS_SHOWN else shown)


def _reason(each: dict[str, Any]) -> str:
    fate = f"excluded from {each['analysis']}" if each["analysis"] else each["fate"]
    return (
        f"\n  {each['source']}: {counted(each['n_lines'], 'line')} {fate} ({each['rule']}), "
        f"as {each['file']}, line {each['line']}. {each['message'] or ''}".rstrip()
    )


def _print(db: Connection, found: Trace) -> None:
    values = [f"{name}={value}" for name, value in found.first_row.items() if value is not None]
    files = [file | {"lines": _runs(file["lines"])} for file in traced_files(db)]
    counts = [(fate, fate.title(), ",") for fate in ("used", "excluded", "rejected", "duplicate")]
    paragraphs = [
        _wrapped(
            f"{counted(found.n_rows, 'row')} of marts.{found.mart}{simulated_mark(db)}"
            + (", the first being:" if found.n_rows > 1 else ":"),
            values,
        ),
        _wrapped("Models, in the order built", found.models),
        _wrapped("Settings", found.settings),
        "Raw lines that can bear on it (--csv lists each)\n"
        + table(files, [("source", "Source", ""), ("file", "File", ""), *counts, ("lines", "Lines", "")]),
    ]
    if found.whole_sources:
        paragraphs.append(_wrapped("Sources that are listed whole, as any line may count", found.whole_sources))
    paragraphs.append("Left out" + ("".join(map(_reason, left_out(db))) or ": none of these lines."))
    print(*paragraphs, sep="\n\n")


def main(arguments: Namespace) -> None:
    wanted = _wanted(arguments.conditions)
    with open_published(chosen_warehouse(arguments)) as db, explaining_missing_tables():
        found = trace(db, arguments.table, wanted)
        if arguments.csv:
            lines = db.sql("from traced order by all")
            print_csv(lines.columns, lines)
        elif arguments.json:
            print_json(
                vars(found) | {"files": traced_files(db), "left_out": left_out(db), "is_simulated": is_simulated(db)}
            )
        else:
            _print(db, found)
