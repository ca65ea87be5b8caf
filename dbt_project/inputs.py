"""What the Python models share."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import duckdb
import polars as pl
import pyarrow as pa

_BATCH_ROWS = 500_000
_SORTED_ROWS = 2_500_000


def setting(table: Any, *keys: str) -> dict[str, Any]:
    """These keys of a one-row settings table (all, if none is named), as keyword arguments."""
    row: dict[str, Any] = table.pl().row(0, named=True)
    return {key: row[key] for key in keys or row}


def in_batches(parts: Sequence[Any], work: Callable[[pl.DataFrame], pl.DataFrame]) -> pa.RecordBatchReader:
    """What `work` makes of the parts of a table that is too large to hold, a batch at a time."""
    schema = work(parts[0].limit(0).pl()).to_arrow().schema
    given = (pl.DataFrame(batch) for part in parts for batch in part.to_arrow_reader(_BATCH_ROWS))
    return pa.RecordBatchReader.from_batches(
        schema, (each for one in given for each in work(one).to_arrow().to_batches())
    )


def by_vessels(tracks: Any, positions: Any) -> list[Any]:
    """A view of whole tracks, in parts. DuckDB sorts a part in memory, where all of them would go to the disk."""
    vessel_id, counts = duckdb.ColumnExpression("vessel_id"), positions.aggregate("vessel_id, count(*) as n")
    numbered = counts.select(f"vessel_id, sum(n) over (order by vessel_id) // {_SORTED_ROWS} as part")
    ends = numbered.aggregate("min(vessel_id), max(vessel_id)", "part").fetchall()
    parts = [tracks.filter(vessel_id.between(*map(duckdb.ConstantExpression, each))) for each in sorted(ends)]
    return parts or [tracks]


def pack(tables: Mapping[str, pl.DataFrame]) -> pl.DataFrame:
    """Several tables as the one that a Python model may return. The macro `unpack` gets each back."""
    return pl.DataFrame({name: table.to_struct().implode() for name, table in tables.items()})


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
