"""`pandalus run`."""

from argparse import Namespace
from typing import Any

from pandalus.commands.console import clear_progress, progress
from pandalus.flows.pipeline import run_workspace
from pandalus.summary import print_summary
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


def main(arguments: Namespace) -> int:
    workspace = Workspace.open(arguments.workspace or ".")
    options: dict[str, Any] = {
        name: getattr(arguments, name, False) for name in ("full", "strict", "accept_loss", "prefect")
    }
    options["dask"] = getattr(arguments, "dask", None)
    try:
        if getattr(arguments, "scheduled", False):
            from pandalus.flows.serving.scheduled import refresh

            refresh(workspace.root, progress=progress, **options)
        else:
            run_workspace(workspace.root, progress=progress, **options)
    finally:
        clear_progress()
    with open_published(workspace) as db:
        print_summary(db)
    return 0
