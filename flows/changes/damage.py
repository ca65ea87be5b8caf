"""Finds damage to the warehouse's file. This module imports little, as `status` needs it.

DuckDB checks a block only when a query reads it, and reading every table takes seconds. So each publication records the
file's hash, and the tables are read only when the file no longer has that hash.
"""

import hashlib
import json
from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb
import xxhash

from pandalus.errors import AlertFact, PandalusError, is_damaged_database
from pandalus.flows.loading.ownership import HISTORY, Table, built_tables, kept_tables
from pandalus.warehouse import Connection, identifier
from pandalus.workspace import Workspace

_NEEDED_TO_REBUILD = {*HISTORY, ("audit", "ledger")}


def file_stamp(path: Path) -> str | None:
    """Text that changes when a program writes to this file or replaces it. None if there is no such file."""
    with suppress(FileNotFoundError):
        status = path.stat()
        return f"{status.st_ino} {status.st_size} {status.st_mtime_ns}"
    return None


def _file_hash(path: Path) -> str:
    # Every run hashes the whole warehouse twice, and this is several times quicker than SHA-256.
    with path.open("rb") as file:
        return hashlib.file_digest(file, xxhash.xxh3_128).hexdigest()


def record_warehouse_hash(workspace: Workspace) -> None:
    """Record the hash of a warehouse that is known to be undamaged."""
    # Without the record, the next check only takes longer.
    with suppress(OSError):
        seen = {"stamp": file_stamp(workspace.warehouse), "hash": _file_hash(workspace.warehouse)}
        workspace.warehouse_hash.write_text(json.dumps(seen))


def _is_as_published(workspace: Workspace, trust_stamp: bool) -> bool:
    with suppress(OSError, ValueError, LookupError, TypeError):
        seen: dict[str, Any] = json.loads(workspace.warehouse_hash.read_bytes())
        if trust_stamp and seen["stamp"] == file_stamp(workspace.warehouse):
            return True
        return bool(seen["hash"] == _file_hash(workspace.warehouse))
    return False


def damaged_tables(db: Connection, workspace: Workspace, *, trust_stamp: bool = False) -> list[Table]:
    """The tables that cannot be read through `db`, which is open on the workspace's warehouse or on a copy of it.

    `trust_stamp` skips the hash if no program has written to the file. That is quick, but misses a failing disk.
    """
    if not workspace.warehouse.exists() or _is_as_published(workspace, trust_stamp):
        return []
    damaged = []
    for table in db.execute("select schema_name, table_name from duckdb_tables() order by all").fetchall():
        try:
            db.execute(f"select max(hash(*columns(*))) from {identifier(*table)}").fetchall()
        except duckdb.Error as error:
            if is_damaged_database(error):
                damaged.append(table)
            elif not isinstance(error, duckdb.DataError):  # A user's generated column may fail on sound blocks.
                raise
    return damaged


def can_be_rebuilt(db: Connection, damaged: list[Table]) -> bool:
    """Whether a full run can make all of these tables again from the raw files."""
    return _NEEDED_TO_REBUILD.isdisjoint(damaged) and set(damaged) <= built_tables(db) - kept_tables(db)


def damage_error(db: Connection, damaged: list[Table]) -> PandalusError:
    """The error that names the damaged tables and gives the remedy."""
    if can_be_rebuilt(db, damaged):
        remedy = "`pandalus run --full` builds them again from the raw files."
    else:
        remedy = (
            "Restore the file from a backup. Or move it away, run again, and copy from it the tables of your own "
            "that can still be read."
        )
    names = ", ".join(f"{schema}.{name}" for schema, name in damaged)
    message = f"The warehouse is damaged, and these tables cannot be read: {names}. {remedy}"
    return PandalusError(message, facts=[AlertFact("damaged", count=len(damaged))])


def require_undamaged(db: Connection, workspace: Workspace) -> None:
    """Raise a `PandalusError` if a table of the warehouse cannot be read."""
    if damaged := damaged_tables(db, workspace):
        raise damage_error(db, damaged)
