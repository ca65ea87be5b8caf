"""`pandalus problems`: writes the rejected and flagged rows as a workbook."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from pandalus.common.text import counted, did_you_mean
from pandalus.errors import PandalusError, UsageError
from pandalus.flows.publishing.run_log import failed_runs
from pandalus.notes.problems import Problem
from pandalus.schemas import SOURCES
from pandalus.settings import load_settings
from pandalus.summary.problem_workbook import write_problems
from pandalus.summary.results import is_simulated
from pandalus.warehouse import Connection, open_published
from pandalus.workspace import Workspace

_BATCH_ROWS = 10_000
_ONE_FILE_HINT = "For the problems of one file, use `pandalus check FILE --source S --output FILE.xlsx`."


def _read_problems(db: Connection, table: str, source: str | None) -> Iterator[Problem]:
    """The rows of `audit.rejections` or `audit.warnings`, of one source or of all, in order of file and line."""
    query = f"from audit.{table} where source = coalesce(?, source) order by file, line, column_name, rule, message"
    cursor = db.execute(query, [source])
    names = [column[0] for column in cursor.description]
    while rows := cursor.fetchmany(_BATCH_ROWS):
        yield from (dict(zip(names, row, strict=True)) for row in rows)


def main(arguments: Namespace) -> None:
    workspace, source = Workspace.open(arguments.workspace or "."), arguments.source
    if source is not None and source not in SOURCES:
        sources = load_settings(workspace.settings_file).declared_sources
        if source not in sources:
            raise UsageError(f"There is no source {source!r}.{did_you_mean(source, sources)}")
    path = Path(arguments.output or workspace.internal / f"problems-{arguments.lang}.xlsx")
    workspace.require_outside_raw(path)
    if not workspace.warehouse.exists():
        raise PandalusError(f"Nothing is published yet. Build the warehouse with `pandalus run`. {_ONE_FILE_HINT}")
    if failed_runs(workspace):
        print(f"The last run failed, so these are the problems of an earlier one. {_ONE_FILE_HINT}", file=sys.stderr)
    if not arguments.output:
        workspace.make_internal()
    with open_published(workspace) as db:
        rejections, warnings = (_read_problems(db, table, source) for table in ("rejections", "warnings"))
        n_problems = write_problems(path, rejections, warnings, language=arguments.lang, is_simulated=is_simulated(db))
    print(f"Wrote {counted(n_problems, 'problem')} to {path}.")
