"""The tables of results of the production model, which are made from rows."""

from collections.abc import Iterable, Mapping
from typing import Any

import polars as pl

from pandalus.notes.frames import NOTES
from pandalus.python_models.frames import Row

_TYPES: dict[str, Any] = {
    **{"text": pl.String, "integers": pl.Int64, "floats": pl.Float64, "booleans": pl.Boolean},
    "draws": pl.List(pl.Float64),
}


def table_schema(**names: str) -> pl.Schema:
    """A table's schema: `stock`, the columns named under each type with spaces between, and the fit's verdict."""
    columns = {name: _TYPES[kind] for kind, listed in names.items() for name in listed.split()}
    return pl.Schema({"stock": pl.String, **columns, "is_accepted": pl.Boolean, "reason": NOTES, "caveats": NOTES})


def tables_of(
    rows_by_stock: Iterable[list[tuple[str, Row]]], schemas: Mapping[str, pl.Schema]
) -> dict[str, pl.DataFrame]:
    """The tables by name, from rows that each come with the name of their table."""
    rows = [row for stock_rows in rows_by_stock for row in stock_rows]
    return {
        name: pl.DataFrame([row for table, row in rows if table == name], schema) for name, schema in schemas.items()
    }
