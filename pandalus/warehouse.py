"""Opens a warehouse. Light to import, since `status` and `sql` need nothing else."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import duckdb

from pandalus.errors import Fact, PandalusError, TransientError, is_damaged_database
from pandalus.workspace import Workspace

FORMAT_VERSION = 3
NOTES_COLUMN = "_notes"
"""The private column in which a mart keeps its notes as data, with figures that the privacy rule may withhold."""
USUAL_NOTE_COLUMNS = ("reason", "caveats")
DEFAULT_MEMORY_LIMIT_MB = 1400

Connection = duckdb.DuckDBPyConnection


def connect(path: Path | str, read_only: bool = False, **config: str) -> Connection:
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
    cursor = connection.execute(query, parameters)
    names = [column[0] for column in cursor.description]
    return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]


def replace_rows(connection: Connection, table: str, rows: Iterable[Sequence[object]]) -> None:
    connection.execute(f"delete from {table}")
    if columns := [list(values) for values in zip(*rows, strict=True)]:
        connection.execute(f"insert into {table} select {', '.join(['unnest(?)'] * len(columns))}", columns)


def literal(text: object) -> str:
    """Text as SQL, for the few statements that take no parameter."""
    return "'{}'".format(str(text).replace("'", "''"))


def identifier(*names: str) -> str:
    """The name of a table or column as SQL, after that of its schema if one is given."""
    return ".".join('"{}"'.format(name.replace('"', '""')) for name in names)


def attach(connection: Connection, workspace: Workspace, name: str) -> None:
    """Make a published warehouse readable under this name."""
    open_published(workspace).close()
    connection.execute(f"attach {literal(workspace.warehouse)} as {name} (read_only)")


def notes_sql(column: str, table: str | None = None) -> str:
    """SQL for the notes of one of a mart's columns, as a list of JSON objects."""
    return f"({f'{table}.' if table else ''}{NOTES_COLUMN} -> '$.{column}')::varchar[]"


def is_private_column(name: str) -> bool:
    """Whether this is a mart's column of notes, under its own name or the numbered one that a join gives it."""
    return bool(re.fullmatch(rf"{NOTES_COLUMN}([_:][0-9]+)*", name))


def without_private_columns(rows: duckdb.DuckDBPyRelation) -> duckdb.DuckDBPyRelation:
    kept = [(place, name) for place, name in enumerate(rows.columns, start=1) if not is_private_column(name)]
    return rows.select(*(duckdb.SQLExpression(f"#{place}").alias(name) for place, name in kept)) if kept else rows


def last_published_run(connection: Connection) -> dict[str, Any]:
    return records(connection, "from audit.runs where status = 'published' order by started_utc desc limit 1")[0]


def format_of(connection: Connection) -> int:
    [(found,)] = connection.execute("select format_version from audit.warehouse").fetchall()
    return int(found)


def require_known_format(connection: Connection, name: str) -> None:
    try:
        found = format_of(connection)
    except (duckdb.CatalogException, ValueError) as error:
        raise PandalusError(f"{name} was not made by Pandalus. Move it away, then run again.") from error
    if found > FORMAT_VERSION:
        raise PandalusError(
            f"{name} has format version {found}, and this Pandalus reads up to {FORMAT_VERSION}. Upgrade Pandalus."
        )


def open_published(workspace: Workspace) -> Connection:
    """The published warehouse, read-only."""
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
            facts=[Fact("warehouse_in_use")],
        ) from error
    require_known_format(connection, workspace.warehouse.name)
    return connection
