"""`pandalus run`."""

import sys
from argparse import Namespace

from pandalus.errors import PandalusError
from pandalus.flows.pipeline import run_workspace
from pandalus.summary import print_summary
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


def _progress(message: str, fleeting: bool = False) -> None:
    """A fleeting message is overwritten by the next on a terminal, and left out of logs."""
    if sys.stderr.isatty():
        print(f"\r\x1b[K{message}", end="" if fleeting else "\n", file=sys.stderr, flush=True)
    elif not fleeting:
        print(message, file=sys.stderr, flush=True)


def main(arguments: Namespace) -> int:
    workspace = Workspace.open(arguments.workspace or ".")
    try:
        run_workspace(
            workspace.root,
            full=arguments.full,
            strict=arguments.strict,
            accept_loss=arguments.accept_loss,
            prefect=arguments.prefect,
            progress=_progress,
        )
    except PandalusError as error:
        _progress("", fleeting=True)
        if error.exit_code == 1:
            error.args = (f"{error}\nNothing was published.",)
        raise
    with open_published(workspace) as db:
        print_summary(db)
    return 0
