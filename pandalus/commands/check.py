"""`pandalus check`."""

from argparse import Namespace
from pathlib import Path
from typing import Any

from pandalus.common.text import counted, did_you_mean
from pandalus.errors import UsageError
from pandalus.flows.reading.check import Checked, check_file
from pandalus.flows.reading.parsing import ReadOptions
from pandalus.flows.reading.parsing.cells import HeaderError
from pandalus.flows.reading.parsing.explain import origins, starting_layout
from pandalus.flows.reading.parsing.formats import read_cells
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.notes.problems import describe_problem
from pandalus.schemas import SOURCES
from pandalus.settings import Settings, load_settings, settings_from
from pandalus.settings.layouts import Layout, every_built_in, layouts_of
from pandalus.summary.layout import table
from pandalus.workspace import SETTINGS_FILE, Workspace

_LONGEST_VALUE = 24
_EXAMPLES = 5


def _layout(
    path: Path, source: str, name: str | None, settings: Settings, workspace: Workspace | None
) -> Layout | None:
    """The one named; else the one that a run would use, with the file where it is or in its source's folder."""
    own = settings.own_layouts()
    if name is not None:
        known = [each for each in own if each.source == source] + every_built_in(source)
        if named := [each for each in known if each.label == name]:
            return named[0]
        raise UsageError(
            f"{source} has no layout {name!r}. It has: {', '.join(each.label for each in known) or 'none'}."
        )
    places = [f"{source}/{path.name}", f"{path.resolve().parent.name}/{path.name}"]
    if workspace and (full := path.parent.resolve() / path.name).is_relative_to(workspace.raw):
        places = [full.relative_to(workspace.raw).as_posix()]
    return next(filter(None, (layouts_of(place, own).get(source) for place in places)), None)


def _print_layout(path: Path, expected: ExpectedColumns) -> None:
    try:
        with path.open("rb") as file:
            headers = next(read_cells(file, expected)).header.names
    except HeaderError as error:
        headers = error.headers
    print(starting_layout(headers, expected, path.name))


def _print_reading(checked: Checked, expected: ExpectedColumns) -> None:
    file = checked.file
    print(f"Read as {file.read_as}{f', by the layout {file.layout}' if file.layout else ''}.")
    lines = {f"line {row['line']}": row for row in checked.first_rows}
    rows = [
        {"column": name, "origin": origin}
        | {line: "-" if row[name] is None else str(row[name])[:_LONGEST_VALUE] for line, row in lines.items()}
        for name, origin in origins(file.headers, expected)
    ]
    if rows:
        print(
            table(
                rows, [("column", "Column", ""), ("origin", "From", ""), *((line, line.title(), "") for line in lines)]
            )
        )
    if file.ignored_headers:
        print(f"Columns that are not read: {', '.join(map(repr, file.ignored_headers))}.")


def _print_problems(fate: str, problems: list[dict[str, Any]]) -> None:
    """Print the first few problems of each rule and column, and count the rest. The rarest come first."""
    kinds: dict[tuple[str, str | None], list[dict[str, Any]]] = {}
    for problem in problems:
        kinds.setdefault((problem["rule"], problem["column_name"]), []).append(problem)
    for (rule, column), found in sorted(kinds.items(), key=lambda kind: len(kind[1])):
        for problem in found[:_EXAMPLES]:
            print(f"{fate}: {describe_problem(problem)}")
        if len(found) > _EXAMPLES:
            place = f" in column {column}" if column else ""
            print(f"  In all, {len(found):,} of the rule {rule}{place}. `--output FILE.xlsx` lists every one.")


def main(arguments: Namespace) -> int:
    if arguments.source not in SOURCES:
        raise UsageError(
            f"There is no source {arguments.source!r}.{did_you_mean(arguments.source, SOURCES)} "
            f"The sources are: {', '.join(SOURCES)}."
        )
    path, source = Path(arguments.file), SOURCES[arguments.source]
    if not path.is_file():
        raise UsageError(f"There is no file {path}.")
    workspace = (
        Workspace.open(arguments.workspace or ".") if arguments.workspace or Path(SETTINGS_FILE).exists() else None
    )
    settings = load_settings(workspace.settings_file) if workspace else settings_from({})
    if arguments.print_layout:
        _print_layout(path, ExpectedColumns(source, ReadOptions.of(source, settings)))
        return 0
    if not workspace:
        print(f"This folder is no workspace, so the preset {settings.preset} is used.")

    output = Path(arguments.output) if arguments.output else None
    if output and output.resolve() == path.resolve():
        raise UsageError(f"--output names {path}, the file to check. Choose another name.")
    if output and workspace:
        workspace.require_outside_raw(output)

    layout = _layout(path, source.name, arguments.layout, settings, workspace)
    checked = check_file(path, source, settings, layout, workspace)
    _print_reading(checked, ExpectedColumns(source, ReadOptions.of(source, settings, layout)))
    _print_problems("Rejected", checked.rejections)
    _print_problems("Flagged", checked.warnings)
    if output:
        from pandalus.summary.problem_workbook import write_problems  # Slow to import, and seldom needed.

        n_problems = write_problems(output, checked.rejections, checked.warnings, arguments.lang, settings.simulated)
        print(f"Wrote {counted(n_problems, 'problem')} to {output}.")
    ledger = checked.ledger
    notes = [
        f" The layout passes over {counted(checked.n_skipped, 'other row')}." if checked.n_skipped else "",
        f" Corrections change {counted(checked.n_corrected, 'cell')}." if checked.n_corrected else "",
    ]
    print(
        f"{path}: {counted(ledger['rows_read'], 'row')} read: {ledger['rows_loaded']:,} would load, "
        f"{ledger['rows_rejected']:,} rejected, {ledger['rows_duplicate']:,} duplicate; "
        f"{counted(len(checked.warnings), 'flag')}.{''.join(notes)}"
    )
    return 1 if ledger["rows_rejected"] else 0
