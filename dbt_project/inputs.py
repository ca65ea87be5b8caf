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


def _inputs_hasher(dbt: Any, session: Any) -> Callable[[object], str]:
    """A function that hashes a model's inputs together with its code."""
    code = session.execute(
        "select fingerprint from audit.fingerprints where name = ?", [dbt.this.identifier]
    ).fetchall()
    return lambda inputs: hashlib.sha256(repr([code, inputs]).encode()).hexdigest()


def _take_last_rows(dbt: Any, session: Any, hashes: list[str]) -> pl.DataFrame:
    """Drop the table that the model made last, and return its rows that came from inputs with these hashes."""
    rows = pl.DataFrame(schema={"inputs_sha256": pl.String})
    with suppress(duckdb.CatalogException):
        rows = session.sql(f"from {dbt.this} where list_contains(?::varchar[], inputs_sha256)", params=[hashes]).pl()
        session.execute(f"drop table {dbt.this}")
    return rows


def unless_unchanged(
    dbt: Any, session: Any, inputs: Mapping[str, pl.DataFrame], compute: Callable[[], pl.DataFrame]
) -> pl.DataFrame:
    """Call `compute` for a packed row, or reuse the model's last row if its code and inputs are unchanged.

    A table that the model reads may have changed, though not in the part that it uses. Give the model
    `meta: {reuses_last_table: true}`.
    """
    digest = _inputs_hasher(dbt, session)([table.rows() for table in inputs.values()])
    previous = _take_last_rows(dbt, session, [digest])
    return compute().with_columns(inputs_sha256=pl.lit(digest)) if previous.is_empty() else previous


def by_parts(
    dbt: Any,
    session: Any,
    keys: Sequence[str],
    compute: Callable[..., pl.DataFrame],
    *tables: pl.DataFrame,
    **options: Any,
) -> pl.DataFrame:
    """What `compute(*tables, **options)` gives, reusing the model's last rows for the parts that are unchanged.

    A part is all the rows with the same `keys`, such as a stock and year, and no part's result may depend on another
    part. The tables must have no nested column. Give the model `meta: {reuses_last_table: true}`.
    """
    sums = (
        pl.concat(
            table.select(*keys, rows_hash=table.hash_rows(seed=number).cast(pl.Int128))
            for number, table in enumerate(tables)
        )
        .group_by(keys)
        .agg(pl.col("rows_hash").sum())
    )
    hash_of = _inputs_hasher(dbt, session)
    hashes = [hash_of([options, row]) for row in sums.rows()]
    parts = sums.select(*keys, inputs_sha256=pl.Series(hashes, dtype=pl.String))
    kept = _take_last_rows(dbt, session, hashes)
    due = parts.join(kept, "inputs_sha256", "anti")
    new = compute(*(table.join(due, keys, "semi", maintain_order="left") for table in tables), **options)
    return pl.concat([new.join(due, keys, "left"), kept], how="diagonal_relaxed").sort(keys, maintain_order=True)
