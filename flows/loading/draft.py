"""The private copy of the warehouse that a run builds, and the one rename that publishes it."""

import os
import re
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.resources import files
from pathlib import Path

import duckdb

from pandalus import __version__
from pandalus.common.access import copy_access
from pandalus.common.folders import make_database_folder, remove_database_folder
from pandalus.errors import DAMAGE_REMEDY, AlertFact, PandalusError, TransientError, WarehouseChangedError, is_full_disk
from pandalus.flows.changes.damage import file_stamp
from pandalus.methods import METHODS_VERSION
from pandalus.warehouse import FORMAT_VERSION, Connection, connect, literal, replace_rows, require_known_format
from pandalus.workspace import Workspace

_AUDIT_SQL = files("pandalus.flows.loading").joinpath("audit.sql").read_text(encoding="utf-8")
AUDIT_TABLES = re.findall(r"create table if not exists audit\.(\w+)", _AUDIT_SQL)
_SWAP_ATTEMPTS = 10
_SWAP_PAUSE_S = 0.5
_IN_USE = [AlertFact("warehouse_in_use")]
_kept_open: dict[Path, Connection] = {}
"""While a draft has one connection, the others share its database, which is not written out and read again."""


def create_audit_tables(db: Connection) -> None:
    """Make the audit tables that are missing, and record the versions of the format and of the methods."""
    db.execute(_AUDIT_SQL)
    replace_rows(db, "audit.warehouse", [(FORMAT_VERSION, __version__, METHODS_VERSION)])


def connect_draft(workspace: Workspace, memory_limit_mb: int) -> Connection:
    """Open a connection to the draft."""
    db = connect(workspace.draft, memory_limit=f"{memory_limit_mb}MB")
    # No draft outlives a crash, and `replace_warehouse` flushes the file. Each checkpoint writes the whole catalogue.
    db.execute("set fsync_mode = 'none'; set checkpoint_threshold = '128MB'")
    return db


def keep_draft_open(workspace: Workspace, memory_limit_mb: int) -> Connection:
    """Hold a connection to the draft until `close_draft`."""
    if workspace.draft not in _kept_open:
        _kept_open[workspace.draft] = connect_draft(workspace, memory_limit_mb)
    return _kept_open[workspace.draft]


def close_draft(workspace: Workspace) -> None:
    """Release the draft, so that dbt can open it, or so that DuckDB can start afresh after a full disk."""
    if db := _kept_open.pop(workspace.draft, None):
        with suppress(duckdb.Error):
            db.close()


@contextmanager
def new_draft(workspace: Workspace, memory_limit_mb: int) -> Iterator[Connection]:
    """Yield a connection to a new copy of the warehouse, which carries over the history and the user's tables."""
    close_draft(workspace)
    make_database_folder(workspace.draft.parent)
    is_copy = workspace.warehouse.exists()
    if is_copy:
        _refuse_pending_writes(workspace)
        shutil.copyfile(workspace.warehouse, workspace.draft)
    try:
        db = keep_draft_open(workspace, memory_limit_mb)
    except duckdb.Error as error:
        if not is_copy or is_full_disk(error):
            raise
        raise PandalusError(DAMAGE_REMEDY, facts=[AlertFact("damaged")]) from error
    if is_copy:
        require_known_format(db, workspace.warehouse.name)
    with connect_draft(workspace, memory_limit_mb) as db:
        yield db


def discard_draft(workspace: Workspace) -> None:
    """Close the draft and delete it."""
    close_draft(workspace)
    remove_database_folder(workspace.draft.parent)


def _refuse_pending_writes(workspace: Workspace) -> None:
    # DuckDB would replay this log into whichever file has the warehouse's name. Older ones keep it beside a link.
    for path in (workspace.warehouse, workspace.warehouse.resolve()):
        if (log := path.with_name(f"{path.name}.wal")).exists():
            raise TransientError(
                f"Another program has unsaved changes to the warehouse ({log.name}). Close it there; if it crashed, "
                "open the warehouse in DuckDB once and close it. Readers should open it read-only.",
                facts=_IN_USE,
            )


def attach_published(db: Connection, warehouse: Path) -> None:
    """Make the warehouse readable as `published`."""
    try:
        db.execute(f"attach {literal(warehouse)} as published (read_only)")
    except duckdb.Error as error:
        raise TransientError(
            "Another program has the warehouse open for writing, and would lose what it writes next. Close it "
            f"there, or open it read-only, then run again. DuckDB says: {error}",
            facts=_IN_USE,
        ) from error


@contextmanager
def _without_writers(warehouse: Path) -> Iterator[None]:
    """Hold DuckDB's read lock. A program that kept the old file open for writing would commit to a deleted one."""
    with connect(":memory:", threads="1") as db:
        if warehouse.exists():
            attach_published(db, warehouse)
        if os.name == "nt":
            # Windows replaces no file that is open, which keeps writers out by itself.
            db.close()
        yield


@contextmanager
def _draft_beside(target: Path, workspace: Workspace) -> Iterator[Path]:
    """Yield the draft, or a copy of it if a link puts the file that it is to replace on another disk."""
    if not (workspace.warehouse.is_symlink() or workspace.draft.parent.is_symlink()):
        yield workspace.draft
        return
    copy = target.with_name(f".{target.name}.new")
    try:
        copy.touch(0o600)
        yield shutil.copyfile(workspace.draft, copy)
    finally:
        copy.unlink(missing_ok=True)


def replace_warehouse(workspace: Workspace, copied_stamp: str | None) -> None:
    """Replace the warehouse, or the file that it links to, unless it has changed since it had `copied_stamp`."""
    close_draft(workspace)
    target = workspace.warehouse.resolve()
    with _draft_beside(target, workspace) as new:
        with new.open("rb+") as file:
            os.fsync(file.fileno())
        copy_access(target, new)
        for _ in range(_SWAP_ATTEMPTS):
            with _without_writers(target):
                _refuse_pending_writes(workspace)
                if file_stamp(target) != copied_stamp:
                    raise WarehouseChangedError(
                        "Another program wrote to the warehouse during the run, and its changes are kept. Run again.",
                        facts=[AlertFact("warehouse_changed")],
                    )
                try:
                    new.replace(target)
                except PermissionError:
                    # Windows refuses while a reader has the file open.
                    time.sleep(_SWAP_PAUSE_S)
                else:
                    return
    shutil.copy(workspace.draft, kept := workspace.private / "unpublished.duckdb")
    raise TransientError(
        f"{workspace.warehouse.name} could not be replaced, probably because a program has it open. Close it "
        f"there and run again. The new warehouse is kept as {workspace.name_of(kept)}.",
        facts=_IN_USE,
    )
