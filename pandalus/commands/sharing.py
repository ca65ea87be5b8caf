"""What a command checks of the warehouse before it shares its results."""

from pandalus.commands.console import progress
from pandalus.flows.changes.staleness import changed_files, format_changes
from pandalus.flows.pipeline import run_workspace
from pandalus.flows.publishing.run_log import failed_runs
from pandalus.older_formats import can_be_shared
from pandalus.warehouse import last_published_run, open_published
from pandalus.workspace import Workspace


def upgrade_if_old(workspace: Workspace) -> None:
    """Build the warehouse again, if an earlier version built it without what the privacy rule needs."""
    with open_published(workspace) as db:
        if can_be_shared(db):
            return
    progress("An earlier Pandalus built this warehouse, and sharing it could give a vessel away. Running first:")
    run_workspace(workspace.root, progress=progress)


def warn_if_out_of_date(workspace: Workspace) -> None:
    """Say that the results to be shared do not reflect the workspace's files and settings, if they do not."""
    with open_published(workspace) as db:
        if changes := changed_files(db, workspace):
            cause = "the last run failed" if failed_runs(workspace) else "there has been no run since"
            started = last_published_run(db)["started_utc"]
            progress(
                f"OUT OF DATE: these are the results of the run of {started:%Y-%m-%d %H:%M} "
                f"UTC. They lack these changes, because {cause}:{format_changes(changes)}"
            )
