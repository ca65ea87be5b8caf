"""`pandalus scenario`."""

import os
from argparse import Namespace
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from pandalus.commands.console import clear_progress, progress
from pandalus.common.text import counted
from pandalus.errors import UsageError
from pandalus.findings import n_on_the_advice
from pandalus.flows.changes.staleness import is_behind, require_current
from pandalus.flows.explaining.comparison import changed_marts
from pandalus.flows.explaining.measures import MEASURES, Comparison, read_results, side_by_side
from pandalus.flows.explaining.scenario import build_scenario, changes_of, files_of, is_confidential, keep, up_to_date
from pandalus.flows.pipeline import run_workspace
from pandalus.older_formats import explaining_missing_tables
from pandalus.settings import Settings, load_settings
from pandalus.settings.overrides import apply_overrides
from pandalus.settings.scenarios import Scenario
from pandalus.summary.differences import marts_table, settings_lines
from pandalus.summary.production import model_notes, production
from pandalus.summary.results import advice, advice_rows, simulated_mark
from pandalus.summary.scenarios import comparison_table, effects
from pandalus.warehouse import open_published, records
from pandalus.workspace import SETTINGS_FILE, Workspace, require_plain_name

_SUPPLIED = (
    "Note that indices of `supplied_indices` stand as they are, whatever the coverage, tows or vessels, unless "
    "`indicator.prefer_computed` says otherwise."
)


_REJECTIONS = (
    "from audit.rejections where list_contains(?::varchar[], split_part(file, '#', 1)) order by file, line limit 5"
)


def _from_workspace(put: str, workspace: Workspace) -> str:
    """With its file's path from the workspace if it lies there, so that the workspace can move."""
    source, equals, name = put.partition("=")
    path = Path(name).expanduser().resolve()
    name = name and (workspace.name_of(path) if path.is_relative_to(workspace.root) else str(path))
    return f"{source}{equals}{name}"


def _definition(name: str, scenario: Workspace) -> str:
    lines, files = settings_lines(changes_of(scenario)), files_of(scenario)
    if files["sha256"]:
        lines += "".join(f"\n  put: {file}" for file in files["sha256"])
        lines += (
            f"\n  That is {counted(files['n_rows'], 'row')}, in place of {files['n_replaced']:,} of other files."
            f" Rejected: {files['n_rejected']:,}."
        )
    secret = " It is CONFIDENTIAL, as its difference could expose a vessel." if is_confidential(scenario) else ""
    with open_published(scenario) as db:
        for row in records(db, _REJECTIONS, [list(files["sha256"])]):
            lines += f"\n    {row['file']}, line {row['line']}: {row['message']}"
        if n_open := n_on_the_advice(db):
            lines += f"\n  NEEDS REVIEW: its advice has {counted(n_open, 'open finding')}."
    return f"Scenario {name}, which is not published:{lines}" + (secret and f"\n {secret}")


def _compared(workspace: Workspace, scenarios: dict[str, Workspace], settings: Settings) -> list[Comparison]:
    results = {}
    for name, each in ({"": workspace} | scenarios).items():
        with open_published(each) as db:
            results[name] = read_results(db)
    return list(side_by_side(results, settings.final_year))


def _table(
    title: str, comparisons: list[Comparison], names: list[str], workspace: Workspace, settings: Settings
) -> str:
    stocks = {stock.code: stock.name for stock in settings.stocks}
    with open_published(workspace) as db:
        return f"{title}{simulated_mark(db)}\n{comparison_table(comparisons, names, stocks, settings.final_year)}"


def _is_hidden_by_supplied(workspace: Workspace) -> bool:
    changes = changes_of(workspace)
    if changes and all(change["key"].startswith(("production.", "tac.")) for change in changes):
        return False
    query = "select 1 from marts.stock_indices where 'supplied' in (npue_origin, abundance_origin)"
    with open_published(workspace) as db:
        return bool(db.execute(query).fetchone())


def _one(workspace: Workspace, name: str, scenario: Workspace, settings: Settings) -> Iterator[str]:
    yield _definition(name, scenario)
    rows = []
    for title, each in (("AS PUBLISHED", workspace), (f"IN THE SCENARIO {name}", scenario)):
        with open_published(each) as db:
            yield "\n".join(filter(None, [title, *(list(advice(db)) or ["There is no advice."]), production(db)]))
            rows.append(advice_rows(db))
    yield from effects(*rows)
    moved = [each for each in _compared(workspace, {name: scenario}, settings) if each.n_years_moved]
    if others := [each for each in moved if not MEASURES[each.series.measure].is_advice]:
        yield _table("WHAT ELSE MOVED", others, [name], workspace, settings)
    marts = changed_marts(workspace, scenario)
    if marts:
        yield f"MARTS THAT CHANGED\n{marts_table(marts)}"
    if not marts or (len(others) == len(moved) and rows[0]):
        verdict = "The advice did not move." if marts else "Nothing moved."
        yield f"{verdict} {_SUPPLIED}" if _is_hidden_by_supplied(scenario) else verdict
    yield f"Query all of its tables with: pandalus sql --scenario {name} QUERY"


def _current(workspace: Workspace, name: str, settings: Settings) -> Workspace:
    for kept in settings.scenarios:
        if kept.name == name:
            return up_to_date(workspace, kept, progress)
    if is_behind(scenario := workspace.scenario(name), workspace):
        raise UsageError(
            f"The scenario {name} was built from an earlier warehouse, and is not in the settings. Build it again; "
            "with --keep, it will follow the warehouse from then on."
        )
    return scenario


def _several(workspace: Workspace, names: list[str], settings: Settings) -> Iterator[str]:
    # Slow to import, and a single scenario draws nothing.
    from pandalus.report.sections import scenarios as section
    from pandalus.report.writing import write_figures_and_tables

    if not (names := names or [kept.name for kept in settings.scenarios]):
        raise UsageError(f"Name the scenarios to compare: {SETTINGS_FILE} keeps none.")
    scenarios = {name: _current(workspace, name, settings) for name in names}
    yield from (_definition(name, scenario) for name, scenario in scenarios.items())
    if comparisons := _compared(workspace, scenarios, settings):
        yield _table("SIDE BY SIDE", comparisons, list(scenarios), workspace, settings)
    for name, scenario in scenarios.items():
        marts = ", ".join(change.mart for change in changed_marts(workspace, scenario))
        yield f"Marts that {name} changes: {marts or 'none'}."
        with open_published(scenario) as db:
            if notes := model_notes(db):
                yield "\n".join([f"The production model in {name}", *notes])
    if is_secret := any(map(is_confidential, scenarios.values())):
        workspace.make_internal()
    folder = (workspace.internal if is_secret else workspace.reports) / "scenarios"
    write_figures_and_tables(workspace, folder, partial(section.comparison_blocks, scenarios=scenarios))
    yield f"The table and figures are in {os.path.relpath(folder)}."


def _paragraphs(workspace: Workspace, arguments: Namespace) -> Iterator[str]:
    settings = load_settings(workspace.settings_file)
    given = {f"without_{kind}": getattr(arguments, kind) for kind in ("tows", "vessels", "samples")}
    given |= {"set": arguments.changes, "put": [_from_workspace(each, workspace) for each in arguments.put]}
    if arguments.compare is not None and (any(given.values()) or arguments.keep):
        raise UsageError("--compare takes only names. Build each scenario first, with `pandalus scenario NAME ...`.")
    if arguments.compare is not None or (
        not any(given.values()) and arguments.name in [each.name for each in settings.scenarios]
    ):
        with open_published(workspace) as db, explaining_missing_tables():
            require_current(db, workspace)
        if arguments.compare is not None:
            yield from _several(workspace, arguments.compare, settings)
        else:
            yield from _one(workspace, arguments.name, _current(workspace, arguments.name, settings), settings)
        return
    require_plain_name(arguments.name)
    wanted = Scenario(name=arguments.name, **given)
    changed = apply_overrides(workspace.settings_file, wanted.set, wanted.left_out)
    progress(f"Building the scenario {wanted.name}")
    scenario = build_scenario(workspace, wanted.name, changed, progress, wanted.put)
    # Each is opened several times, which costs nothing while it is open here.
    with open_published(workspace), open_published(scenario):
        paragraphs = list(_one(workspace, wanted.name, scenario, settings))
    yield from paragraphs
    if arguments.keep:
        keep(workspace, wanted)
        # It builds nothing, and records the settings' new hash.
        run_workspace(workspace.root)
        yield f"It is kept in {SETTINGS_FILE}."


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    workspace.require_unfrozen()
    paragraphs = list(_paragraphs(workspace, arguments))
    clear_progress()
    print(*paragraphs, sep="\n\n")
