"""`pandalus status`."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager

import duckdb

from pandalus.errors import PandalusError
from pandalus.flows.fingerprints import file_sha256
from pandalus.run_log import failed_runs
from pandalus.summary import print_summary
from pandalus.summary.data import what_to_add
from pandalus.warehouse import Connection, open_published, records
from pandalus.workspace import SETTINGS_FILE, Workspace

_CHANGES_SHOWN = 10


def _changes(db: Connection, workspace: Workspace) -> list[str]:
    """The files that differ from those behind the warehouse."""
    published = dict(db.execute("select file, sha256 from audit.files").fetchall())
    unread = {name for (name,) in db.execute("from audit.unread_files").fetchall()}
    paths = [workspace.settings_file, *workspace.files_of()]
    present = {workspace.name_of(path): path for path in paths if workspace.name_of(path) not in unread}
    return [
        *(f"new: {name}" for name in present if name not in published),
        *(
            f"changed: {name}"
            for name, path in present.items()
            if name in published and not (path.is_file() and file_sha256(path) == published[name])
        ),
        *(f"removed: {name}" for name in sorted(published) if name not in present),
    ]


@contextmanager
def _needing_todays_tables() -> Iterator[None]:
    try:
        yield
    except (duckdb.CatalogException, duckdb.BinderException) as error:
        raise PandalusError(
            "The warehouse lacks a table that this Pandalus makes, as one built by an earlier version would. "
            "`pandalus sql` still reads it; `pandalus run --full` builds it again."
        ) from error


def main(arguments: Namespace) -> int:
    workspace = Workspace.open(arguments.workspace or ".")
    if failures := failed_runs(workspace):
        print(f"The last run, at {failures[-1]['started_utc'][:19]} UTC, failed:\n{failures[-1]['message']}\n")
    if not workspace.warehouse.exists():
        print("Nothing is published yet. Build the warehouse with `pandalus run`.")
        if not workspace.files_of():
            print(what_to_add())
        return 0
    with open_published(workspace) as db, _needing_todays_tables():
        [run] = records(db, "from audit.runs where status = 'published' order by started_utc desc limit 1")
        print(
            f"Last published run: {run['started_utc']:%Y-%m-%d %H:%M:%S} UTC, in {run['duration_s']:.0f} s, "
            f"by Pandalus {run['pandalus_version']}."
        )
        if changes := _changes(db, workspace):
            print("Out of date: `pandalus run` would take in these changes.")
            print(*(f"  {change}" for change in changes[:_CHANGES_SHOWN]), sep="\n")
            if len(changes) > _CHANGES_SHOWN:
                print(f"  and {len(changes) - _CHANGES_SHOWN:,} more")
        else:
            print("Up to date: no raw file or setting has changed since.")
        print_summary(db, in_detail=True)
    if f"changed: {SETTINGS_FILE}" in changes:
        from pandalus.settings import load_settings  # Slow to import, and seldom needed.

        load_settings(workspace.settings_file)
    return 0
