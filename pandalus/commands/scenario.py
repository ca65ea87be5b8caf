"""`pandalus scenario`: builds a scenario beside the warehouse, or compares several with the base case."""

import os
from argparse import Namespace
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from pandalus.commands.console import progress
from pandalus.common.text import counted
from pandalus.errors import UsageError
from pandalus.findings import count_findings_on_advice
from pandalus.flows.changes.staleness import is_scenario_stale, require_current
from pandalus.flows.explaining.comparison import changed_marts
from pandalus.flows.explaining.measures import MEASURES, Comparison, read_results, side_by_side
from pandalus.flows.explaining.scenario import (
    build_scenario,
    changed_settings_of,
    is_confidential,
    refresh_scenario,
    replaced_files_of,
    save_to_settings,
)
from pandalus.flows.pipeline import run_workspace
from pandalus.older_formats import explaining_missing_tables
from pandalus.settings import Settings, load_settings
from pandalus.settings.overrides import apply_overrides
from pandalus.settings.scenarios import Scenario
from pandalus.summary.advice import advice_paragraphs, advice_rows
from pandalus.summary.differences import marts_table, settings_lines
from pandalus.summary.production import production_notes, production_table
from pandalus.summary.results import simulated_mark
from pandalus.summary.scenarios import comparison_table, effect_tables
from pandalus.warehouse import open_published, records
from pandalus.workspace import SETTINGS_FILE, Workspace, require_plain_name

_SUPPLIED_INDICES_NOTE = (
    "Note that indices of `supplied_indices` stand as they are, whatever the coverage, tows or vessels, unless "
    "`indicator.prefer_computed` says otherwise."
)


_REJECTIONS_QUERY = (
    "from audit.rejections where list_contains(?::varchar[], split_part(file, '#', 1)) order by file, line limit 5"
)


def _with_portable_path(put: str, workspace: Workspace) -> str:
    """A `SOURCE=FILE` argument with its path made relative to the workspace, or absolute if it lies outside."""
    # A relative path still holds after the workspace is moved.
    source, equals, name = put.partition("=")
    path = Path(name).expanduser().resolve()
    name = name and (workspace.name_of(path) if path.is_relative_to(workspace.root) else str(path))
    return f"{source}{equals}{name}"


def _describe_scenario(name: str, scenario: Workspace) -> str:
    """A paragraph on the settings and files that a scenario changes, with its rejections and warnings."""
    lines, files = settings_lines(changed_settings_of(scenario)), replaced_files_of(scenario)
    if files["sha256"]:
        lines += "".join(f"\n  put: {file}" for file in files["sha256"])
        lines += (
            f"\n  That is {counted(files['n_rows'], 'row')}, in place of {files['n_replaced']:,} of other files."
            f" Rejected: {files['n_rejected']:,}."
        )
    with open_published(scenario) as db:
        for row in records(db, _REJECTIONS_QUERY, [list(files["sha256"])]):
            lines += f"\n    {row['file']}, line {row['line']}: {row['message']}"
        if n_open := count_findings_on_advice(db):
            lines += f"\n  NEEDS REVIEW: its advice has {counted(n_open, 'open finding')}."
    if is_confidential(scenario):
        lines += "\n  It is CONFIDENTIAL, as its difference could expose a vessel."
    return f"Scenario {name}, which is not published:{lines}"


def _compare_results(workspace: Workspace, scenarios: dict[str, Workspace], settings: Settings) -> list[Comparison]:
    """The headline results of the base case and of each scenario, side by side."""
    results = {}
    for name, each in ({"": workspace} | scenarios).items():
        with open_published(each) as db:
            results[name] = read_results(db)
    return list(side_by_side(results, settings.final_year))


def _titled_comparison(
    title: str, comparisons: list[Comparison], names: list[str], workspace: Workspace, settings: Settings
) -> str:
    stocks = {stock.code: stock.name for stock in settings.stocks}
    with open_published(workspace) as db:
        return f"{title}{simulated_mark(db)}\n{comparison_table(comparisons, names, stocks, settings.final_year)}"


def _may_be_masked_by_supplied_indices(workspace: Workspace) -> bool:
    """Whether a scenario's changes may have missed the advice because its indices are supplied, not computed."""
    changes = changed_settings_of(workspace)
    if changes and all(change["key"].startswith(("production.", "tac.")) for change in changes):
        return False
    query = "select 1 from marts.stock_indices where 'supplied' in (npue_origin, abundance_origin)"
    with open_published(workspace) as db:
        return bool(db.execute(query).fetchone())


def _scenario_paragraphs(workspace: Workspace, name: str, scenario: Workspace, settings: Settings) -> Iterator[str]:
    """The paragraphs that compare one scenario with the base case."""
    yield _describe_scenario(name, scenario)
    advice_of_each = []
    for title, each in (("AS PUBLISHED", workspace), (f"IN THE SCENARIO {name}", scenario)):
        with open_published(each) as db:
            yield "\n".join(
                filter(None, [title, *(list(advice_paragraphs(db)) or ["There is no advice."]), production_table(db)])
            )
            advice_of_each.append(advice_rows(db))
    yield from effect_tables(*advice_of_each)
    moved = [each for each in _compare_results(workspace, {name: scenario}, settings) if each.n_years_moved]
    if moved_besides_advice := [each for each in moved if not MEASURES[each.series.measure].is_advice]:
        yield _titled_comparison(
            "WHAT ELSE MOVED", moved_besides_advice, names=[name], workspace=workspace, settings=settings
        )
    marts = changed_marts(workspace, scenario)
    if marts:
        yield f"MARTS THAT CHANGED\n{marts_table(marts)}"
    if not marts or (len(moved_besides_advice) == len(moved) and advice_of_each[0]):
        verdict = "The advice did not move." if marts else "Nothing moved."
        yield f"{verdict} {_SUPPLIED_INDICES_NOTE}" if _may_be_masked_by_supplied_indices(scenario) else verdict
    yield f"Query all of its tables with: pandalus sql --scenario {name} QUERY"


def _up_to_date_scenario(workspace: Workspace, name: str, settings: Settings) -> Workspace:
    """The scenario of this name, built from the current warehouse.

    One that the settings keep is built again if need be. Any other that is out of date raises a `UsageError`.
    """
    for kept in settings.scenarios:
        if kept.name == name:
            return refresh_scenario(workspace, kept, progress)
    if is_scenario_stale(scenario := workspace.scenario(name), workspace):
        raise UsageError(
            f"The scenario {name} was built from an earlier warehouse, and is not in the settings. Build it again; "
            "with --keep, it will follow the warehouse from then on."
        )
    return scenario


def _comparison_paragraphs(workspace: Workspace, names: list[str], settings: Settings) -> Iterator[str]:
    """Write the figures that compare these scenarios, or else those of the settings, and yield the text to print."""
    # Slow to import, and a single scenario draws nothing.
    from pandalus.report.sections import scenarios as section
    from pandalus.report.writing import write_figures_and_tables

    if not (names := names or [kept.name for kept in settings.scenarios]):
        raise UsageError(f"Name the scenarios to compare: {SETTINGS_FILE} keeps none.")
    scenarios = {name: _up_to_date_scenario(workspace, name, settings) for name in names}
    yield from (_describe_scenario(name, scenario) for name, scenario in scenarios.items())
    if comparisons := _compare_results(workspace, scenarios, settings):
        yield _titled_comparison(
            "SIDE BY SIDE", comparisons, names=list(scenarios), workspace=workspace, settings=settings
        )
    for name, scenario in scenarios.items():
        marts = ", ".join(change.mart for change in changed_marts(workspace, scenario))
        yield f"Marts that {name} changes: {marts or 'none'}."
        with open_published(scenario) as db:
            if notes := production_notes(db):
                yield "\n".join([f"The production model in {name}", *notes])
    if any_confidential := any(map(is_confidential, scenarios.values())):
        workspace.make_internal()
    folder = (workspace.internal if any_confidential else workspace.reports) / "scenarios"
    write_figures_and_tables(workspace, folder, partial(section.comparison_blocks, scenarios=scenarios))
    yield f"The table and figures are in {os.path.relpath(folder)}."


def _build_or_compare(workspace: Workspace, arguments: Namespace) -> Iterator[str]:
    """Build or compare the scenarios that the arguments name, and yield the paragraphs to print."""
    settings = load_settings(workspace.settings_file)
    changes = {f"without_{kind}": getattr(arguments, kind) for kind in ("tows", "vessels", "samples")}
    changes |= {"set": arguments.changes, "put": [_with_portable_path(each, workspace) for each in arguments.put]}
    if arguments.compare is not None and (any(changes.values()) or arguments.keep):
        raise UsageError("--compare takes only names. Build each scenario first, with `pandalus scenario NAME ...`.")
    if arguments.compare is not None or (
        not any(changes.values()) and arguments.name in [each.name for each in settings.scenarios]
    ):
        with open_published(workspace) as db, explaining_missing_tables():
            require_current(db, workspace)
        if arguments.compare is not None:
            yield from _comparison_paragraphs(workspace, arguments.compare, settings)
        else:
            yield from _scenario_paragraphs(
                workspace, arguments.name, _up_to_date_scenario(workspace, arguments.name, settings), settings
            )
        return
    require_plain_name(arguments.name)
    definition = Scenario(name=arguments.name, **changes)
    scenario_settings = apply_overrides(workspace.settings_file, definition.set, definition.left_out)
    progress(f"Building the scenario {definition.name}")
    scenario = build_scenario(workspace, definition.name, scenario_settings, progress=progress, put=definition.put)
    # Both warehouses are opened several times below, which costs nothing while they are held open here.
    with open_published(workspace), open_published(scenario):
        paragraphs = list(_scenario_paragraphs(workspace, definition.name, scenario, settings))
    yield from paragraphs
    if arguments.keep:
        save_to_settings(workspace, definition)
        # This run builds nothing, and records the settings' new hash.
        run_workspace(workspace.root)
        yield f"It is kept in {SETTINGS_FILE}."


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    workspace.require_unfrozen()
    paragraphs = list(_build_or_compare(workspace, arguments))
    progress.clear()
    print(*paragraphs, sep="\n\n")
