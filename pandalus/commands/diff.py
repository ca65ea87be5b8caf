"""`pandalus diff`: explains how the advice changed since a release, or lists what has changed since a date."""

from argparse import Namespace
from datetime import time
from typing import Any

from pandalus.commands.console import print_json, progress
from pandalus.commands.staleness import warn_if_out_of_date
from pandalus.common.text import counted
from pandalus.errors import UsageError
from pandalus.findings import count_findings_on_advice
from pandalus.flows.explaining.diff import Assessment, Difference, explain
from pandalus.flows.explaining.since import changes_since
from pandalus.flows.history.file_versions import parse_moment
from pandalus.summary import results
from pandalus.summary.differences import marts_table, settings_lines, steps_tables
from pandalus.summary.since import since_paragraphs
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


def _count_findings_on_advice(assessment: Assessment) -> int:
    with open_published(assessment.workspace) as db:
        return count_findings_on_advice(db)


def _json_document(difference: Difference) -> dict[str, Any]:
    return {
        "steps": difference.steps,
        "new_data_by_index": difference.new_data_by_index,
        "advice": [
            {"stock": stock, "before": difference.before.get(stock), "after": difference.after.get(stock)}
            for stock in difference.stocks
        ],
        "versions": {"before": difference.first.version, "after": difference.second.version},
        "corrected_methods": difference.corrected_methods,
        "files": [{"change": kind, "file": name} for kind, name in difference.files],
        "settings": difference.settings,
        "marts": [vars(change) for change in difference.marts],
        "new_after": {name: day for name, day in sorted(difference.cutoffs.items()) if name in difference.states},
        "notes": difference.notes,
        "n_findings_on_advice": {
            "before": _count_findings_on_advice(difference.first),
            "after": _count_findings_on_advice(difference.second),
        },
        "is_simulated": difference.first.settings.simulated or difference.second.settings.simulated,
    }


def _print_difference(difference: Difference, first: str, second: str) -> None:
    """Print the difference as text. `first` and `second` are the names of the two assessments."""
    document = _json_document(difference)
    files = "".join(f"\n  {kind}: {name}" for kind, name in difference.files)
    cutoffs = "".join(f"\n  {name}: {day}" for name, day in document["new_after"].items())
    corrected_methods = "".join(f"\n  {line}" for line in difference.corrected_methods)
    paragraphs = [
        f"From {first} (Pandalus {difference.first.version}) to {second} (Pandalus {difference.second.version})."
        + (" The data are SIMULATED." if document["is_simulated"] else ""),
        f"Files{files or ': none changed.'}",
        f"Settings{settings_lines(difference.settings) or ': none changed.'}",
        *([f"Corrected methods, whose effect is the step `method`{corrected_methods}"] if corrected_methods else []),
        f"Marts\n{marts_table(difference.marts)}" if difference.marts else "Marts: none changed.",
        *([f"new_data is what is dated after the latest record of {first}:{cutoffs}"] if files and cutoffs else []),
        *(steps_tables(difference, first, second) if difference.stocks else ["Neither has an indicator to explain."]),
        *difference.notes,
        *(
            f"NEEDS REVIEW: the latest advice of {name} has {counted(n_open, 'open finding')}."
            for name, n_open in zip((first, second), document["n_findings_on_advice"].values(), strict=True)
            if n_open
        ),
    ]
    print(*paragraphs, sep="\n\n")


def _print_changes_since(workspace: Workspace, arguments: Namespace) -> None:
    if arguments.year:
        raise UsageError("--year goes with a release. --since lists the advice of every year that has changed.")
    changes = changes_since(workspace, parse_moment(arguments.since, time.min))
    warn_if_out_of_date(workspace)
    with open_published(workspace) as db:
        is_simulated = results.is_simulated(db)
    if arguments.json:
        print_json(vars(changes) | {"is_simulated": is_simulated})
    else:
        print(*(["The data are SIMULATED."] if is_simulated else []), *since_paragraphs(changes), sep="\n\n")


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    workspace.require_unfrozen()
    if arguments.since is not None:
        _print_changes_since(workspace, arguments)
        return
    difference = explain(workspace, arguments.first, arguments.second, year=arguments.year, progress=progress)
    progress.clear()
    if arguments.json:
        print_json(_json_document(difference))
    else:
        _print_difference(difference, arguments.first, arguments.second or "now")
