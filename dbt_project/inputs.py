"""What the Python models share."""

from collections.abc import Callable, Mapping
from typing import Any

import polars as pl
import pyarrow as pa

from pandalus.notes.frames import as_data

_BATCH_ROWS = 500_000


def setting(table: Any, *keys: str) -> dict[str, Any]:
    """These keys of a one-row settings table (all, if none is named), as keyword arguments."""
    row: dict[str, Any] = table.pl().row(0, named=True)
    return {key: row[key] for key in keys or row}


def in_batches(table: Any, work: Callable[[pl.DataFrame], pl.DataFrame]) -> pa.RecordBatchReader:
    """What `work` makes of a table that is too large to hold, a batch at a time."""
    reader = table.to_arrow_reader(_BATCH_ROWS)
    schema = work(pl.DataFrame(reader.schema.empty_table())).to_arrow().schema
    batches = (part for batch in reader for part in work(pl.DataFrame(batch)).to_arrow().to_batches())
    return pa.RecordBatchReader.from_batches(schema, batches)


def pack(tables: Mapping[str, pl.DataFrame]) -> pl.DataFrame:
    """Several tables as the one that a Python model may return. The macro `unpack` gets each back."""
    return pl.DataFrame({name: as_data(table).to_struct().implode() for name, table in tables.items()})
