"""Upgrades an older warehouse before a command shares its results."""

from pandalus.commands.console import progress
from pandalus.flows.pipeline import run_workspace
from pandalus.older_formats import can_be_shared
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


def upgrade_if_old(workspace: Workspace) -> None:
    """Build the warehouse again, if an earlier version built it without what the privacy rule needs."""
    with open_published(workspace) as db:
        if can_be_shared(db):
            return
    progress("An earlier Pandalus built this warehouse, and sharing it could give a vessel away. Running first:")
    run_workspace(workspace.root, progress=progress)
