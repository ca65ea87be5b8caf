"""Functions with which the Python models read their inputs and return their results."""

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


def in_batches(parts: Sequence[Any], transform: Callable[[pl.DataFrame], pl.DataFrame]) -> pa.RecordBatchReader:
    """Apply `transform` to the parts of a table that is too large for memory, one batch of rows at a time."""
    schema = transform(parts[0].limit(0).pl()).to_arrow().schema
    frames = (pl.DataFrame(batch) for part in parts for batch in part.to_arrow_reader(_BATCH_ROWS))
    return pa.RecordBatchReader.from_batches(
        schema, (result for frame in frames for result in transform(frame).to_arrow().to_batches())
    )


def missing_years(dbt: Any, session: Any, year_inputs: Any) -> pl.DataFrame:
    """The rows of `int_vms__year_inputs` for the years that an incremental model has yet to build."""
    years: pl.DataFrame = year_inputs.pl()
    if dbt.is_incremental:
        return years.join(session.sql(f"select distinct inputs_hash from {dbt.this}").pl(), "inputs_hash", "anti")
    return years


def having(table: Any, numbers: pl.Series) -> Any:
    """The rows that have one of these whole numbers in the column of the same name."""
    return table.filter(" or ".join(f"{numbers.name} = {number:d}" for number in numbers) or "false")


def split_by_vessel(tracks: Any, sizes: Any) -> list[Any]:
    """Split a view of tracks into parts that each hold whole vessels, whose `n_positions` are in `sizes`.

    DuckDB can sort one part in memory, whereas a sort of the whole view would spill to the disk.
    """
    vessel_id, counts = duckdb.ColumnExpression("vessel_id"), sizes.aggregate("vessel_id, sum(n_positions) as n")
    numbered = counts.select(f"vessel_id, sum(n) over (order by vessel_id) // {_SORTED_ROWS} as part")
    id_ranges = numbered.aggregate("min(vessel_id), max(vessel_id)", "part").fetchall()
    parts = [
        tracks.filter(vessel_id.between(*map(duckdb.ConstantExpression, id_range))) for id_range in sorted(id_ranges)
    ]
    return parts or [tracks]


def pack(tables: Mapping[str, pl.DataFrame]) -> pl.DataFrame:
    """Pack several tables into one row, as a Python model returns one. `unpack`, here or in SQL, reads each."""
    return pl.DataFrame({name: table.to_struct().implode() for name, table in tables.items()})


def unpack(packed: Any, name: str) -> pl.DataFrame:
    """One of the tables that another Python model packed."""
    rows: pl.DataFrame = packed.select(f'unnest("{name}", recursive := true)').pl()
    return rows


def unless_unchanged(
    dbt: Any, session: Any, inputs: Mapping[str, pl.DataFrame], compute: Callable[[], pl.DataFrame]
) -> pl.DataFrame:
    """Call `compute` for a packed row, or reuse the model's last row if its code and inputs are unchanged.

    dbt builds all that lies downstream of a changed source, even if what reaches a model has not changed. Give the
    model `meta: {reuses_last_table: true}`.
    """
    code = session.execute(
        "select fingerprint from audit.fingerprints where name = ?", [dbt.this.identifier]
    ).fetchall()
    digest = hashlib.sha256(repr([code, *(table.rows() for table in inputs.values())]).encode()).hexdigest()
    previous = pl.DataFrame()
    with suppress(duckdb.CatalogException):
        previous = session.sql(f"from {dbt.this} where inputs_sha256 = ?", params=[digest]).pl()
        session.execute(f"drop table {dbt.this}")
    return compute().with_columns(inputs_sha256=pl.lit(digest)) if previous.is_empty() else previous
