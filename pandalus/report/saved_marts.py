"""Keeps the public marts between reports, since applying the privacy rule takes longer than the rest of one."""

from pathlib import Path

from pandalus.flows.changes.fingerprints import code_fingerprint, files_under, fingerprint
from pandalus.flows.sharing.privacy import public_marts
from pandalus.settings.operations import Privacy
from pandalus.warehouse import Connection, connect, literal
from pandalus.workspace import Workspace


def _path(workspace: Workspace, privacy: Privacy) -> Path:
    inputs = (path.stat() for path in (workspace.warehouse, workspace.shown_record) if path.exists())
    code = code_fingerprint(files_under("flows.sharing", "notes", "dbt_project"), ["duckdb"])
    key = fingerprint([(each.st_ino, each.st_size, each.st_mtime_ns) for each in inputs], privacy, code)
    return workspace.report_cache / f"marts-{key[:32]}.duckdb"


def saved_public_marts(workspace: Workspace, privacy: Privacy) -> Connection:
    """The public marts with their notes as data. They are made again if anything that they come from has changed."""
    if (path := _path(workspace, privacy)).exists():
        return connect(path, read_only=True)
    db = public_marts(workspace, privacy, in_english=False)
    workspace.report_cache.mkdir(parents=True, exist_ok=True)
    for old in workspace.report_cache.glob("marts-*"):
        old.unlink()
    new = workspace.report_cache / "marts-new.duckdb"
    db.execute(
        f"attach {literal(str(new))} as saved (block_size 16384); copy from database memory to saved; detach saved"
    )
    # Making them may have added to the record of what has been shown.
    new.rename(_path(workspace, privacy))
    return db
