"""`pandalus sql`: runs one read-only query on the warehouse, and prints its rows."""

import csv
import io
import re
import shutil
import sys
import tempfile
from argparse import Namespace
from contextlib import suppress
from typing import Any

import duckdb

from pandalus.commands.staleness import warn_if_out_of_date
from pandalus.common.text import counted
from pandalus.errors import PandalusError, UsageError
from pandalus.flows.changes.staleness import is_scenario_stale
from pandalus.warehouse import (
    DEFAULT_MEMORY_LIMIT_MB,
    NOTES_COLUMN,
    Connection,
    is_private_column,
    open_published,
    without_private_columns,
)
from pandalus.workspace import Workspace

_BATCH_ROWS = 10_000
_MAX_ROWS_SHOWN = 1000


def _is_query(db: Connection, text: str) -> bool:
    """Whether the text is a single statement that only reads."""
    kinds = [statement.type.name for statement in db.extract_statements(text)]
    if kinds != ["MULTI"]:
        return kinds == ["SELECT"]
    # Any statement with a pivot is MULTI. Only a query can also stand as a subquery.
    try:
        return len(db.extract_statements(f"from ({text.strip().rstrip(';')}\n)")) == 1
    except duckdb.ParserException:
        return False


def _require_query(db: Connection, text: str) -> None:
    """Raise a `PandalusError` unless the text is a single query."""
    # A read-only connection would still let COPY write over any file.
    if not _is_query(db, text):
        raise PandalusError("`sql` is read-only: give one query, such as select, describe, summarize or show.")


def limit_memory(db: Connection, workspace: Workspace) -> None:
    """Limit DuckDB's memory to the workspace's setting, or to the default if that is missing or wrong."""
    limit_mb = workspace.given_setting("database", "memory_limit_mb")
    if not isinstance(limit_mb, int) or limit_mb <= 0:
        limit_mb = DEFAULT_MEMORY_LIMIT_MB
    db.execute(f"set memory_limit = '{limit_mb}MB'")


def run_query(db: Connection, query: str, parameters: list[Any] | None = None) -> duckdb.DuckDBPyRelation:
    """The rows of one read-only query. A mart's private column is left out, unless the query names it."""
    _require_query(db, query)
    rows = db.sql(query, params=parameters)
    return (
        rows
        if re.search(rf"\b{NOTES_COLUMN}\b", query) or not any(map(is_private_column, rows.columns))
        else without_private_columns(rows)
    )


def _query_as_text(db: Connection, query: str) -> tuple[list[str], duckdb.DuckDBPyRelation]:
    """A query's column names, and its rows with every value cast to text by DuckDB."""
    result = run_query(db, query)
    return result.columns, result.select(
        *(duckdb.SQLExpression(f"#{n + 1}::varchar") for n in range(len(result.columns)))
    )


def print_csv(names: list[str], rows: duckdb.DuckDBPyRelation) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    # The CSV is kept on disk until it is complete, so that a query that fails midway prints nothing.
    with tempfile.TemporaryFile("w+", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(names)
        for batch in rows.to_arrow_reader(_BATCH_ROWS):
            writer.writerows(zip(*(column.to_pylist() for column in batch.columns), strict=True))
        file.seek(0)
        shutil.copyfileobj(file, sys.stdout)


def _print_table(names: list[str], rows: duckdb.DuckDBPyRelation) -> None:
    from tabulate import tabulate

    shown = rows.limit(_MAX_ROWS_SHOWN + 1).fetchall()
    print(tabulate(shown[:_MAX_ROWS_SHOWN], names, missingval="NULL", disable_numparse=True))
    print(
        f"The first {_MAX_ROWS_SHOWN:,} rows; --csv prints all."
        if len(shown) > _MAX_ROWS_SHOWN
        else counted(len(shown), "row")
    )


def selected_workspace(arguments: Namespace) -> Workspace:
    """The workspace, or its release or scenario that `--release` or `--scenario` names."""
    workspace = Workspace.open(arguments.workspace or ".")
    if arguments.release is not None:
        return workspace.release(arguments.release)
    if arguments.scenario is None:
        return workspace
    scenario = workspace.scenario(arguments.scenario)
    if is_scenario_stale(scenario, workspace):
        print(
            "Warning: the warehouse has changed since this scenario was built. Build it again to compare them.",
            file=sys.stderr,
        )
    return scenario


def main(arguments: Namespace) -> None:
    if not arguments.query.strip():
        raise UsageError('The query is empty. Try "show all tables".')
    with open_published(selected_workspace(arguments)) as db:
        try:
            limit_memory(db, Workspace.open(arguments.workspace or "."))
            (print_csv if arguments.csv else _print_table)(*_query_as_text(db, arguments.query))
        except duckdb.Error as error:
            raise PandalusError(str(error)) from error
        if not (arguments.release or arguments.scenario):
            # A query must still work on a warehouse that is damaged, or beside raw files that cannot be read.
            with suppress(duckdb.Error, PandalusError):
                warn_if_out_of_date(Workspace.open(arguments.workspace or "."))
