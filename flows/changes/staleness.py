"""Tells whether the warehouse is up to date with the workspace. This module imports little, as `status` needs it."""

from functools import partial

from pandalus.common.text import first_few
from pandalus.errors import PandalusError
from pandalus.flows.changes.code import has_code_changed
from pandalus.flows.changes.damage import require_undamaged
from pandalus.flows.changes.fingerprints import fingerprint, sha256_if_readable
from pandalus.flows.changes.hash_cache import HashCache
from pandalus.warehouse import Connection, open_published
from pandalus.workspace import BASIS_FILE, Workspace


def published_files(db: Connection) -> dict[str, str]:
    """The hash of each file behind the warehouse, settings included."""
    return dict(db.execute("select distinct file, sha256 from audit.files order by file").fetchall())


def set_aside_files(db: Connection) -> list[str]:
    """The names of the bad files that the last run published without."""
    return [file for (file,) in db.execute("select file from audit.set_aside").fetchall()]


def changed_files(db: Connection, workspace: Workspace) -> list[tuple[str, str]]:
    """Each file that differs from what the last run saw, as (`new`, `changed` or `removed`, its name)."""
    seen = published_files(db) | dict(db.execute("select file, sha256 from audit.set_aside").fetchall())
    unread = {name for (name,) in db.execute("from audit.unread_files").fetchall()}
    paths = [workspace.settings_file, *workspace.files_of(), *workspace.model_files()]
    present = {name: path for path in paths if (name := workspace.name_of(path)) not in unread}
    now = partial(sha256_if_readable, hash_of=HashCache(workspace).of)
    return [
        *(("new", name) for name in present if name not in seen),
        *(("changed", name) for name in present if name in seen and now(present[name]) != seen[name]),
        *(("removed", name) for name in sorted(seen) if name not in present),
    ]


def format_changes(changes: list[tuple[str, str]]) -> str:
    """The first few changes, each on an indented line of its own."""
    return "".join(f"\n  {line}" for line in first_few([f"{kind}: {name}" for kind, name in changes]))


def require_current(db: Connection, workspace: Workspace, same_code: bool = True) -> None:
    """Raise a `PandalusError` unless the warehouse was built from today's files, and by this version's code."""
    require_undamaged(db, workspace)
    if changes := changed_files(db, workspace):
        raise PandalusError(
            f"The warehouse is out of date. Take these in with `pandalus run` first:{format_changes(changes)}"
        )
    if same_code and has_code_changed(db):
        raise PandalusError("Another version of Pandalus built the warehouse. Use `pandalus run` first.")


def inputs_fingerprint(db: Connection) -> str:
    """A hash of the files, settings and code behind a warehouse."""
    return fingerprint(db.execute("from audit.fingerprints order by name").fetchall())


def is_scenario_stale(scenario: Workspace, workspace: Workspace) -> bool:
    """Whether the warehouse has changed since the scenario was built from it."""
    basis = scenario.root / BASIS_FILE
    with open_published(workspace) as db:
        return not basis.exists() or basis.read_text(encoding="utf-8") != inputs_fingerprint(db)
