"""`pandalus problems`: writes the rejected and flagged rows, and the findings, as a workbook to answer."""

import sys
from argparse import Namespace
from pathlib import Path

from pandalus.commands.console import progress
from pandalus.common.text import counted, did_you_mean
from pandalus.errors import PandalusError, UsageError
from pandalus.flows.publishing.run_log import failed_runs
from pandalus.settings import load_settings
from pandalus.summary.published_problems import write_published_problems
from pandalus.workspace import RAW_FOLDER, Workspace

_ONE_FILE_HINT = "For the problems of one file, use `pandalus check FILE --source S --output FILE.xlsx`."


def main(arguments: Namespace) -> None:
    workspace, source = Workspace.open(arguments.workspace or "."), arguments.source
    settings = load_settings(workspace.settings_file)
    if source is not None and source not in settings.declared_sources:
        raise UsageError(f"There is no source {source!r}.{did_you_mean(source, settings.declared_sources)}")
    path = Path(arguments.output or workspace.problems_workbook(arguments.lang))
    workspace.require_outside_raw(path)
    if not workspace.warehouse.exists():
        raise PandalusError(f"Nothing is published yet. Build the warehouse with `pandalus run`. {_ONE_FILE_HINT}")
    if failed_runs(workspace):
        print(f"The last run failed, so these are the problems of an earlier one. {_ONE_FILE_HINT}", file=sys.stderr)
    if not arguments.output:
        workspace.make_internal()
    contents = write_published_problems(workspace, settings, {arguments.lang: path}, progress, source)
    print(
        f"Wrote {counted(len(contents.lines), 'problem')} and {counted(len(contents.findings), 'finding')} to {path}."
    )
    if contents.lines or contents.findings:
        print(f"Answer them there, and save the workbook in {RAW_FOLDER}/corrections/ for the next run to read.")
