"""What the Python models share."""

from typing import Any


def setting(table: Any, *keys: str) -> dict[str, Any]:
    """These keys of a one-row settings table (all, if none is named), as keyword arguments."""
    row: dict[str, Any] = table.pl().row(0, named=True)
    return {key: row[key] for key in keys or row}
