"""Makes the cache of parsed files readable in SQL."""

import glob

import polars as pl

from pandalus.flows.reading.cache import RawFile
from pandalus.warehouse import Connection

_BATCHES_A_SCAN = 250
"""DuckDB copies a scan's list of names for each of its files, so one long list would take quadratic time."""


def _scan(db: Connection, name: str, first_batch: int, batches: list[tuple[str, str, str]]) -> str:
    names, deliveries, paths = map(list, zip(*batches, strict=True))
    db.execute(f"set variable {name}_paths = ?", [paths])
    db.execute(f"set variable {name}_files = ?", [names])
    db.execute(f"set variable {name}_deliveries = ?", [deliveries])
    return f"""
        select {first_batch} + file_index::bigint as batch,
            getvariable('{name}_files')[file_index::bigint + 1] as file,
            getvariable('{name}_deliveries')[file_index::bigint + 1] as delivery, *
        from read_parquet(getvariable('{name}_paths'), hive_partitioning = false)
    """


def view_cache(db: Connection, view: str, files: list[RawFile], part: str, schema: pl.Schema) -> None:
    """Make a view of the cached batches, with the `file` and `delivery` of each and their order as `batch`."""
    batches = [(file.label, file.delivery, glob.escape(str(path))) for file in files for path in file.paths(part)]
    if batches:
        starts = range(0, len(batches), _BATCHES_A_SCAN)
        rows = " union all ".join(_scan(db, f"{view}_{at}", at, batches[at : at + _BATCHES_A_SCAN]) for at in starts)
    else:
        added = {"batch": pl.Int64, "file": pl.String, "delivery": pl.String}
        db.register(f"no_{view}", pl.DataFrame(schema={**added, **schema}).to_arrow())
        rows = f"from no_{view}"
    db.execute(f"create or replace temp view {view} as {rows}")
