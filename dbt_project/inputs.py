"""What the Python models share."""

import hashlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import duckdb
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


def unless_unchanged(
    dbt: Any, session: Any, inputs: Mapping[str, pl.DataFrame], work: Callable[[], pl.DataFrame]
) -> pl.DataFrame:
    """The packed row that `work` gives; or the model's last one, if its code and these inputs are the same.

    dbt builds all that lies downstream of a changed source, even if what reaches a model has not changed. Give the
    model `meta: {drops_itself: true}`.
    """
    code = session.execute(
        "select fingerprint from audit.fingerprints where name = ?", [dbt.this.identifier]
    ).fetchall()
    digest = hashlib.sha256(repr([code, *(table.rows() for table in inputs.values())]).encode()).hexdigest()
    last = pl.DataFrame()
    with suppress(duckdb.CatalogException):
        last = session.sql(f"from {dbt.this} where inputs_sha256 = ?", params=[digest]).pl()
        session.execute(f"drop table {dbt.this}")
    return work().with_columns(inputs_sha256=pl.lit(digest)) if last.is_empty() else last
