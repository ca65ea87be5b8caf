"""Brings a warehouse of format 1 to the point where it can be shared."""

from pandalus.flows.pipeline import run_workspace
from pandalus.flows.run import Progress
from pandalus.warehouse import FIRST_FORMAT_WITH_NOTES, format_of, open_published
from pandalus.workspace import Workspace


def upgrade_if_old(workspace: Workspace, progress: Progress) -> None:
    """Build a warehouse of format 1 again: its notes are sentences, from which no withheld value can be removed."""
    with open_published(workspace) as db:
        found = format_of(db)
    if found < FIRST_FORMAT_WITH_NOTES:
        progress("An earlier Pandalus built this warehouse, and its notes could give a vessel away. Running first:")
        run_workspace(workspace.root, progress=progress)
