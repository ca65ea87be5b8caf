"""The private copy of the warehouse that a run builds, and the one rename that publishes it."""

import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files

import duckdb

from pandalus import __version__
from pandalus.errors import PandalusError, PassingError, is_full_disk
from pandalus.warehouse import FORMAT_VERSION, Connection, connect, require_known_format
from pandalus.workspace import Workspace

_BUILT_SCHEMAS = ("marts", "intermediate", "staging", "settings", "rejected", "raw")
_SWAP_ATTEMPTS = 10
_SWAP_PAUSE_S = 0.5


def create_audit_tables(db: Connection) -> None:
    db.execute(files("pandalus.flows.loading").joinpath("audit.sql").read_text(encoding="utf-8"))
    db.execute("delete from audit.warehouse")
    db.execute("insert into audit.warehouse values (?, ?)", [FORMAT_VERSION, __version__])


def connect_draft(workspace: Workspace, memory_limit_mb: int) -> Connection:
    return connect(workspace.draft, memory_limit=f"{memory_limit_mb}MB")


@contextmanager
def new_draft(workspace: Workspace, memory_limit_mb: int) -> Iterator[Connection]:
    """A copy of the published warehouse, so that its history and any schemas of the user's own carry over."""
    discard_draft(workspace)
    workspace.draft.parent.mkdir(parents=True)
    name, is_copy = workspace.warehouse.name, workspace.warehouse.exists()
    if is_copy:
        _refuse_pending_writes(workspace)
        shutil.copyfile(workspace.warehouse, workspace.draft)
    try:
        db = connect_draft(workspace, memory_limit_mb)
    except duckdb.Error as error:
        if not is_copy or is_full_disk(error):
            raise
        raise PandalusError(f"{name} is damaged, or is no DuckDB file. Move it away, then run again.") from error
    with db:
        if is_copy:
            require_known_format(db, name)
        create_audit_tables(db)
        yield db


def empty_draft(db: Connection) -> None:
    """Drop everything that a run builds. The history of runs stays."""
    for schema in _BUILT_SCHEMAS:
        db.execute(f"drop schema if exists {schema} cascade")
    built = db.execute(
        "select table_name, table_type from information_schema.tables "
        "where table_schema = 'audit' and table_name <> 'runs'"
    ).fetchall()
    for table, kind in built:
        quoted = table.replace('"', '""')
        db.execute(f'drop {"view" if kind == "VIEW" else "table"} audit."{quoted}"')
    create_audit_tables(db)


def discard_draft(workspace: Workspace) -> None:
    shutil.rmtree(workspace.draft.parent, ignore_errors=True)


def _refuse_pending_writes(workspace: Workspace) -> None:
    # DuckDB would replay this log into whichever file has the warehouse's name.
    log = workspace.warehouse.with_name(f"{workspace.warehouse.name}.wal")
    if log.exists():
        raise PassingError(
            f"Another program has unsaved changes to the warehouse ({log.name}). Close it there; if it crashed, "
            "open the warehouse in DuckDB once and close it. Readers should open it read-only."
        )


def publish_draft(workspace: Workspace) -> None:
    _refuse_pending_writes(workspace)
    if workspace.warehouse.exists():
        shutil.copymode(workspace.warehouse, workspace.draft)
    with workspace.draft.open("rb+") as file:
        os.fsync(file.fileno())
    for _ in range(_SWAP_ATTEMPTS):
        try:
            workspace.draft.replace(workspace.warehouse)
        except PermissionError:
            # Windows refuses while a reader has the file open.
            time.sleep(_SWAP_PAUSE_S)
        else:
            return
    kept = shutil.copyfile(workspace.draft, workspace.private / "unpublished.duckdb")
    raise PassingError(
        f"{workspace.warehouse.name} could not be replaced, probably because a program has it open. Close it "
        f"there and run again. The new warehouse is kept as {workspace.name_of(kept)}."
    )
