"""Opens a warehouse, and helps to query it. It imports little, so that `status` and `sql` start quickly."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import duckdb

from pandalus.errors import AlertFact, PandalusError, TransientError, is_damaged_database
from pandalus.workspace import Workspace

FORMAT_VERSION = 3
NOTES_COLUMN = "_notes"
"""The private column in which a mart keeps its notes as data, with figures that the privacy rule may withhold."""
USUAL_NOTE_COLUMNS = ("reason", "caveats")
DEFAULT_MEMORY_LIMIT_MB = 1400

Connection = duckdb.DuckDBPyConnection


def connect(path: Path | str, read_only: bool = False, **config: str) -> Connection:
    """Open a DuckDB database with the options that every connection needs. `config` adds to them."""
    options = {
        # Extensions would be fetched from the network.
        "autoinstall_known_extensions": "false",
        "autoload_known_extensions": "false",
        # So that DuckDB 1.x clients, such as analysts' R and DBeaver, can open the file.
        "storage_compatibility_version": "v1.0.0",
    }
    connection = duckdb.connect(str(path), read_only=read_only, config={**options, **config})
    connection.execute("set enable_progress_bar = false")
    return connection


def records(connection: Connection, query: str, parameters: list[Any] | None = None) -> list[dict[str, Any]]:
    """The rows of a query, each as a dictionary by column name."""
    cursor = connection.execute(query, parameters)
    names = [column[0] for column in cursor.description]
    return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]


def has_rows(db: Connection, relation: str) -> bool:
    """Whether a table or a query, given as the SQL that follows `from`, has any row."""
    return bool(db.execute(f"from {relation} limit 1").fetchall())


def replace_rows(connection: Connection, table: str, rows: Iterable[Sequence[object]]) -> None:
    """Replace all the rows of a table with these, whose values are in the order of its columns."""
    connection.execute(f"delete from {table}")
    if columns := [list(values) for values in zip(*rows, strict=True)]:
        connection.execute(f"insert into {table} select {', '.join(['unnest(?)'] * len(columns))}", columns)


def literal(text: object) -> str:
    """Quote text as an SQL string, for the few statements that take no parameter."""
    return "'{}'".format(str(text).replace("'", "''"))


def identifier(*names: str) -> str:
    """Quote the name of a table or column for SQL. Several names, such as a schema and a table, are joined by dots."""
    return ".".join('"{}"'.format(name.replace('"', '""')) for name in names)


def attach(connection: Connection, workspace: Workspace, name: str) -> None:
    """Attach a workspace's published warehouse to the connection, read-only, under this name."""
    # Opening it first gives a clear error if it is missing, damaged or in use.
    open_published(workspace).close()
    connection.execute(f"attach {literal(workspace.warehouse)} as {name} (read_only)")


def notes_sql(column: str, table: str | None = None) -> str:
    """SQL for the notes of one of a mart's columns, as a list of JSON objects."""
    return f"({f'{table}.' if table else ''}{NOTES_COLUMN} -> '$.{column}')::varchar[]"


def is_private_column(name: str) -> bool:
    """Whether this is a mart's column of notes, under its own name or the numbered one that a join gives it."""
    return bool(re.fullmatch(rf"{NOTES_COLUMN}([_:][0-9]+)*", name))


def without_private_columns(rows: duckdb.DuckDBPyRelation) -> duckdb.DuckDBPyRelation:
    """The rows without any private column of notes, unless they have no other column."""
    kept = [(position, name) for position, name in enumerate(rows.columns, start=1) if not is_private_column(name)]
    return rows.select(*(duckdb.SQLExpression(f"#{position}").alias(name) for position, name in kept)) if kept else rows


def last_published_run(connection: Connection) -> dict[str, Any]:
    """The row of `audit.runs` for the latest run that published the warehouse."""
    return records(connection, "from audit.runs where status = 'published' order by started_utc desc limit 1")[0]


def format_of(connection: Connection) -> int:
    """The format version of the warehouse."""
    [(version,)] = connection.execute("select format_version from audit.warehouse").fetchall()
    return int(version)


def require_known_format(connection: Connection, name: str) -> None:
    """Raise a `PandalusError` unless this is a warehouse that this version can read. `name` is its file's name."""
    try:
        version = format_of(connection)
    except (duckdb.CatalogException, ValueError) as error:
        raise PandalusError(f"{name} was not made by Pandalus. Move it away, then run again.") from error
    if version > FORMAT_VERSION:
        raise PandalusError(
            f"{name} has format version {version}, and this Pandalus reads up to {FORMAT_VERSION}. Upgrade Pandalus."
        )


def open_published(workspace: Workspace) -> Connection:
    """Open the published warehouse, read-only."""
    if not workspace.warehouse.exists():
        raise PandalusError("There is no warehouse yet. Build it with `pandalus run`.")
    try:
        connection = connect(workspace.warehouse, read_only=True)
    except duckdb.Error as error:
        if is_damaged_database(error):
            raise PandalusError(f"{workspace.warehouse} cannot be opened. DuckDB says: {error}") from error
        raise TransientError(
            f"{workspace.warehouse.name} cannot be opened. If another program has it open for writing, close it "
            f"there or open it read-only. DuckDB says: {error}",
            facts=[AlertFact("warehouse_in_use")],
        ) from error
    require_known_format(connection, workspace.warehouse.name)
    return connection
