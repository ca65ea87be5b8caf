"""`pandalus check`: validates one file, and tries it against what the workspace has loaded."""

import sys
from argparse import Namespace
from dataclasses import asdict
from pathlib import Path
from typing import Any

from pandalus.commands.console import print_json, progress
from pandalus.common.folders import replacing_file
from pandalus.common.text import counted, did_you_mean
from pandalus.errors import PandalusError, UsageError
from pandalus.flows.explaining.trial import Trial, candidate_paths, try_file
from pandalus.flows.reading.check import FileCheck, check_file
from pandalus.flows.reading.parsing import ReadOptions
from pandalus.flows.reading.parsing.cells import HeaderError
from pandalus.flows.reading.parsing.explain import column_origins, escape_to_ascii, starting_layout
from pandalus.flows.reading.parsing.formats import read_cells
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.rows import RETURNED_WORKBOOK
from pandalus.flows.reading.parts import open_raw
from pandalus.flows.reading.reader import Feed
from pandalus.notes.problems import describe_problem
from pandalus.settings import Settings, load_settings, settings_from
from pandalus.settings.layouts import Layout, built_in_layouts_for, layouts_of
from pandalus.summary.tables import format_table
from pandalus.summary.trial import trial_paragraphs
from pandalus.workspace import SETTINGS_FILE, Workspace, read_text_file

_MAX_VALUE_CHARACTERS = 24
_EXAMPLES_PER_RULE = 5


def _choose_layout(
    path: Path, source: str, name: str | None, settings: Settings, workspace: Workspace | None
) -> Layout | None:
    """The layout with this name, or else the one that a run would use for the file, here or in its source's folder."""
    own_layouts = settings.own_layouts()
    if name is not None:
        known = [each for each in own_layouts if each.source == source] + built_in_layouts_for(source)
        if matches := [each for each in known if each.label == name]:
            return matches[0]
        raise UsageError(
            f"{source} has no layout {name!r}. It has: {', '.join(each.label for each in known) or 'none'}."
        )
    places = candidate_paths(path, source, workspace)
    return next(
        filter(None, (layouts_of(place, own_layouts, settings.declared_sources).get(source) for place in places)), None
    )


def _starting_layout(path: Path, expected: ExpectedColumns) -> str:
    """A draft layout for the file's headers, even if they do not fit the source."""
    try:
        with open_raw(path) as file:
            headers = next(read_cells(file, expected)).header.names
    except HeaderError as error:
        headers = error.headers
    return starting_layout(headers, expected, path.name)


def _add_layout(workspace: Workspace | None, layout: str) -> None:
    """Append a draft layout to the workspace's settings file."""
    if not workspace:
        raise UsageError("--add-layout needs a workspace. Name one with -w DIR.")
    workspace.require_unfrozen()
    with replacing_file(workspace.settings_file) as new:
        new.write_text("\n".join([*read_text_file(workspace.settings_file).splitlines(), layout, ""]), encoding="utf-8")
    print(f"A starting layout is at the end of {workspace.settings_file}. Read it, and finish it.")


def _print_how_file_was_read(checked: FileCheck, expected: ExpectedColumns) -> None:
    """Print how the file was read: its format, where each column comes from, and its first values."""
    file = checked.file
    print(f"Read as {file.read_as}{f', by the layout {file.layout}' if file.layout else ''}.")
    if file.read_as == RETURNED_WORKBOOK:
        return
    if file.label != file.name:
        print(f"It is read in parts. This is the first, {file.label}.")
    lines = {f"line {row['line']}": row for row in checked.first_rows}
    rows = [
        {"column": name, "origin": origin}
        | {line: "-" if row[name] is None else str(row[name])[:_MAX_VALUE_CHARACTERS] for line, row in lines.items()}
        for name, origin in column_origins(file.headers, expected)
    ]
    if rows:
        print(
            format_table(
                rows, [("column", "Column", ""), ("origin", "From", ""), *((line, line.title(), "") for line in lines)]
            )
        )
    if file.ignored_headers:
        print(f"Columns that are not read: {', '.join(map(repr, file.ignored_headers))}.")


def _print_problems(label: str, problems: list[dict[str, Any]]) -> None:
    """Print the first few problems of each rule and column, and count the rest. The rarest come first."""
    kinds: dict[tuple[str, str | None], list[dict[str, Any]]] = {}
    for problem in problems:
        kinds.setdefault((problem["rule"], problem["column_name"]), []).append(problem)
    for (rule, column), of_kind in sorted(kinds.items(), key=lambda kind: len(kind[1])):
        for problem in of_kind[:_EXAMPLES_PER_RULE]:
            print(f"{label}: {describe_problem(problem)}")
        if len(of_kind) > _EXAMPLES_PER_RULE:
            place = f" in column {column}" if column else ""
            print(f"  In all, {len(of_kind):,} of the rule {rule}{place}. `--output FILE.xlsx` lists every one.")


def _print_counts(path: Path, checked: FileCheck) -> None:
    ledger = checked.ledger
    notes = [
        f" The layout passes over {counted(checked.n_skipped, 'other row')}." if checked.n_skipped else "",
        f" Corrections change {counted(checked.n_corrected, 'cell')}." if checked.n_corrected else "",
    ]
    print(
        f"{path}: {counted(ledger['rows_read'], 'row')} read: {ledger['rows_loaded']:,} would load, "
        f"{ledger['rows_rejected']:,} rejected, {ledger['rows_duplicate']:,} duplicate; "
        f"{counted(len(checked.warnings), 'flag')}.{''.join(notes)}",
        flush=True,
    )


def _run_trial(
    arguments: Namespace, workspace: Workspace | None, settings: Settings, layout: Layout | None
) -> tuple[Trial | None, str | None]:
    """Try the file against what is loaded. Returns the trial, or None and the reason why there was none."""
    if arguments.no_trial:
        return None, "--no-trial was given."
    if not workspace:
        return None, "This folder is no workspace."
    try:
        path = Path(arguments.file)
        return try_file(workspace, settings, path, source=arguments.source, layout=layout, progress=progress), None
    except (PandalusError, OSError) as error:
        if arguments.debug:
            raise
        return None, str(error)
    finally:
        progress.clear()


def _write_workbook(output: Path, checked: FileCheck, feed: Feed, settings: Settings, language: str) -> int:
    """Write the problems of the file to a workbook, and return their number."""
    # These are slow to import, and seldom needed.
    from pandalus.summary.problem_lines import add_whole_rows, fold_flags
    from pandalus.summary.problem_workbook import Contents, write_problems

    lines = fold_flags(checked.rejections, checked.warnings)
    add_whole_rows(lines, settings, lambda label: {feed[2].name: feed})
    write_problems(output, Contents(lines, is_simulated=settings.simulated), language)
    return len(lines)


def _json_document(checked: FileCheck, trial: Trial | None, reason_not_tried: str | None) -> dict[str, Any]:
    return checked.ledger | {
        "ok": bool(trial and trial.is_clear and not checked.ledger["rows_rejected"]),
        "layout": checked.file.layout,
        "read_as": checked.file.read_as,
        "rejections": checked.rejections,
        "warnings": checked.warnings,
        "not_tried": reason_not_tried,
        "trial": trial and asdict(trial) | {"n_to_review": trial.n_to_review, "is_clear": trial.is_clear},
    }


def main(arguments: Namespace) -> int:
    workspace = (
        Workspace.open(arguments.workspace or ".") if arguments.workspace or Path(SETTINGS_FILE).exists() else None
    )
    settings = load_settings(workspace.settings_file) if workspace else settings_from({})
    sources = settings.declared_sources
    if arguments.source not in sources:
        raise UsageError(
            f"There is no source {arguments.source!r}.{did_you_mean(arguments.source, sources)} "
            f"The sources are: {', '.join(sources)}."
        )
    path, source = Path(arguments.file), sources[arguments.source]
    if not path.is_file():
        raise UsageError(f"There is no file {path}.")
    if arguments.print_layout or arguments.add_layout:
        draft = _starting_layout(path, ExpectedColumns(source, ReadOptions.of(source, settings)))
        if arguments.add_layout:
            _add_layout(workspace, draft)
        else:
            print(draft if sys.stdout.isatty() else escape_to_ascii(draft))
        return 0
    if not workspace and not arguments.json:
        print(f"This folder is no workspace, so the preset {settings.preset} is used.")

    output = Path(arguments.output) if arguments.output else None
    if output and output.resolve() == path.resolve():
        raise UsageError(f"--output names {path}, the file to check. Choose another name.")
    if output and workspace:
        workspace.require_outside_raw(output)

    layout = _choose_layout(path, source.name, name=arguments.layout, settings=settings, workspace=workspace)
    checked = check_file(path, source, settings, layout=layout, workspace=workspace)
    if not arguments.json:
        first_layout = next(iter(layout.by_column().values()), layout) if layout else None
        _print_how_file_was_read(checked, ExpectedColumns(source, ReadOptions.of(source, settings, first_layout)))
        _print_problems("Rejected", checked.rejections)
        _print_problems("Flagged", checked.warnings)
    if output:
        n_problems = _write_workbook(output, checked, (path, str(path), source, layout), settings, arguments.lang)
        (progress if arguments.json else print)(f"Wrote {counted(n_problems, 'problem')} to {output}.")
    if not arguments.json:
        _print_counts(path, checked)

    trial, reason_not_tried = _run_trial(arguments, workspace, settings, layout)
    outcome = _json_document(checked, trial, reason_not_tried)
    if arguments.json:
        print_json(outcome | {"is_simulated": settings.simulated})
    elif trial:
        print("\n" + "\n\n".join(trial_paragraphs(trial, settings, checked.ledger["rows_rejected"])))
    elif workspace and not arguments.no_trial:
        print(f"\nThe file was checked alone, and NOT TRIED against what is loaded. {reason_not_tried}")
    return 1 if checked.ledger["rows_rejected"] or (arguments.strict and not outcome["ok"]) else 0
