"""`pandalus check`."""

from argparse import Namespace
from pathlib import Path

from pandalus.errors import UsageError
from pandalus.flows.check import check_file
from pandalus.problems import describe_problem
from pandalus.schemas import SOURCES
from pandalus.settings import load_settings, settings_from
from pandalus.text import counted, did_you_mean
from pandalus.workspace import SETTINGS_FILE, Workspace


def main(arguments: Namespace) -> int:
    if arguments.source not in SOURCES:
        raise UsageError(
            f"There is no source {arguments.source!r}.{did_you_mean(arguments.source, SOURCES)} "
            f"The sources are: {', '.join(SOURCES)}."
        )
    path = Path(arguments.file)
    if not path.is_file():
        raise UsageError(f"There is no file {path}.")
    if arguments.workspace or Path(SETTINGS_FILE).exists():
        settings = load_settings(Workspace.open(arguments.workspace or ".").settings_file)
    else:
        settings = settings_from({})
        print(f"This folder is no workspace, so the preset {settings.preset} is used.")

    checked = check_file(path, SOURCES[arguments.source], settings)
    for fate, problems in (("Rejected", checked.rejections), ("Flagged", checked.warnings)):
        for problem in problems:
            print(f"{fate}: {describe_problem(problem)}")
    if checked.ignored_headers:
        print(f"Columns that are not read: {', '.join(map(repr, checked.ignored_headers))}.")
    ledger = checked.ledger
    print(
        f"{path}: {counted(ledger['rows_read'], 'row')} read: {ledger['rows_loaded']:,} would load, "
        f"{ledger['rows_rejected']:,} rejected, {ledger['rows_duplicate']:,} duplicate; "
        f"{counted(len(checked.warnings), 'flag')}."
    )
    return 1 if ledger["rows_rejected"] else 0
