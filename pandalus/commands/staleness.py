"""Warns that the results which a command gives are older than the workspace's files."""

from pandalus.commands.console import progress
from pandalus.flows.changes.staleness import changed_files, format_changes
from pandalus.flows.publishing.run_log import failed_runs
from pandalus.warehouse import last_published_run, open_published
from pandalus.workspace import Workspace


def warn_if_out_of_date(workspace: Workspace) -> None:
    """Say that the warehouse does not reflect the workspace's files and settings, if it does not."""
    with open_published(workspace) as db:
        if changes := changed_files(db, workspace):
            cause = "the last run failed" if failed_runs(workspace) else "there has been no run since"
            started = last_published_run(db)["started_utc"]
            progress(
                f"OUT OF DATE: these are the results of the run of {started:%Y-%m-%d %H:%M} "
                f"UTC. They lack these changes, because {cause}:{format_changes(changes)}"
            )
