"""What the Python models share."""

from collections.abc import Mapping
from typing import Any

import polars as pl


def setting(table: Any, *keys: str) -> dict[str, Any]:
    """These keys of a one-row settings table (all, if none is named), as keyword arguments."""
    row: dict[str, Any] = table.pl().row(0, named=True)
    return {key: row[key] for key in keys or row}


def pack(tables: Mapping[str, pl.DataFrame]) -> pl.DataFrame:
    """Several tables as the one that a Python model may return. The macro `unpack` gets each back."""
    return pl.DataFrame({name: table.to_struct().implode() for name, table in tables.items()})
