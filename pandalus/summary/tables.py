"""Formats tables as plain text."""

from collections.abc import Sequence
from typing import Any

from tabulate import tabulate


def format_table(rows: Sequence[dict[str, Any]], columns: Sequence[tuple[str, str, str]]) -> str:
    """Format rows as a table, whose columns are each given as (key, heading, format specification).

    A column that has a format specification is aligned to the right. None is shown as a dash.
    """
    cells = [["-" if row[key] is None else format(row[key], spec) for key, _, spec in columns] for row in rows]
    alignments = ["right" if spec else "left" for _, _, spec in columns]
    return tabulate(cells, [heading for _, heading, _ in columns], disable_numparse=True, colalign=alignments)
