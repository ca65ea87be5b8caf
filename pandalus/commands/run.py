"""`pandalus run`: brings the warehouse up to date, and prints its summary."""

from argparse import Namespace
from typing import Any

from pandalus.commands.console import progress
from pandalus.flows.pipeline import run_workspace
from pandalus.summary import run_summary
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


def run_and_summarize(workspace: Workspace, scheduled: bool = False, **options: Any) -> None:
    try:
        if scheduled:
            from pandalus.flows.serving.scheduled import run_scheduled

            run_scheduled(workspace.root, progress=progress, **options)
        else:
            run_workspace(workspace.root, progress=progress, **options)
    finally:
        progress.clear()
    with open_published(workspace) as db:
        print(f"\n{run_summary(db)}")


def main(arguments: Namespace) -> None:
    options = {name: getattr(arguments, name) for name in ("full", "strict", "accept_loss", "prefect", "dask")}
    run_and_summarize(Workspace.open(arguments.workspace or "."), scheduled=arguments.scheduled, **options)
