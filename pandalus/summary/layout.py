"""Plain-text tables."""

from collections.abc import Sequence
from typing import Any

from tabulate import tabulate


def table(rows: Sequence[dict[str, Any]], columns: Sequence[tuple[str, str, str]]) -> str:
    """Rows under columns of (key, heading, format). A format makes a column numeric; a null shows as a dash."""
    cells = [["-" if row[key] is None else format(row[key], spec) for key, _, spec in columns] for row in rows]
    alignments = ["right" if spec else "left" for _, _, spec in columns]
    return tabulate(cells, [heading for _, heading, _ in columns], disable_numparse=True, colalign=alignments)
