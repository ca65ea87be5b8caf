"""`pandalus report`."""

from argparse import Namespace

from pandalus.commands.console import progress
from pandalus.common.text import counted
from pandalus.report.writing import write_reports
from pandalus.workspace import Workspace


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    workspace.require_unfrozen()
    [written] = write_reports(workspace, (arguments.lang,), progress=progress)
    print(
        f"Wrote the report to {written.page}.\nIts {counted(written.n_figures, 'figure')} and "
        f"{counted(written.n_tables, 'table')} are also files in {written.page.stem}/, beside it."
    )
