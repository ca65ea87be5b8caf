"""`pandalus status`: reports the last run, the freshness and problems of the data, and the advice."""

from argparse import Namespace
from typing import Any

from pandalus.commands.console import print_json
from pandalus.findings import read_findings
from pandalus.flows.changes.code import has_code_changed
from pandalus.flows.changes.damage import damage_error, damaged_tables
from pandalus.flows.changes.staleness import changed_files, format_changes
from pandalus.flows.dbt.failures import failed_test_text
from pandalus.flows.publishing.run_log import failed_runs
from pandalus.older_formats import explaining_missing_tables, rows_if_present
from pandalus.summary import full_summary, status_summary
from pandalus.summary.advice import advice_rows
from pandalus.summary.data import empty_workspace_help, freshness, read_row_counts, recent_changes
from pandalus.summary.news import News
from pandalus.summary.results import is_simulated
from pandalus.summary.screen import wrap_lines
from pandalus.summary.tables import format_table
from pandalus.warehouse import last_published_run, open_published, records
from pandalus.workspace import SETTINGS_FILE, Workspace, release_or_scenario_names


def _print_freshness(sources: list[dict[str, Any]]) -> None:
    rows = [row | {"verdict": "STALE" if row["is_stale"] else ""} for row in sources]
    columns = [("source", "Source", ""), ("latest_record", "Latest record", ""), ("age_days", "Age (days)", ",")]
    if any(row["stale_after_days"] for row in rows):
        columns += [("stale_after_days", "Limit (days)", ","), ("verdict", "", "")]
    if rows:
        print(f"\nFreshness\n{format_table(rows, columns)}")


def status_document(workspace: Workspace) -> dict[str, Any]:
    """The state of the workspace, as `status --json` prints it. `ok` is true if `problems` is empty."""
    failures = failed_runs(workspace)
    document: dict[str, Any] = {
        "ok": False,
        "problems": ["last_run_failed"] if failures else [],
        "last_failed_run": failures[-1] if failures else None,
        "last_published_run": None,
        "releases": release_or_scenario_names(workspace.releases),
    }
    if workspace.webhook_error.exists():
        document["problems"].append("alert_not_delivered")
    if not workspace.warehouse.exists():
        return document | {"problems": [*document["problems"], "nothing_published"]}
    with open_published(workspace) as db, explaining_missing_tables():
        if damaged := damaged_tables(db, workspace, trust_stamp=True):
            problems = [*document["problems"], "warehouse_damaged"]
            return document | {"problems": problems, "damage": str(damage_error(db, damaged))}
        news, findings = News(db), read_findings(db)
        document |= {
            "last_published_run": last_published_run(db),
            "is_simulated": is_simulated(db),
            "changes": [{"change": kind, "file": name} for kind, name in changed_files(db, workspace)],
            "code_changed": has_code_changed(db),
            "set_aside": records(db, "select file, reason from audit.set_aside order by file"),
            "unread_files": [each["file"] for each in records(db, "from audit.unread_files order by file")],
            "new_rejections": news.rejections(),
            "removed_files": news.removed_files(),
            "recent_changes": recent_changes(db),
            "findings": [vars(each) | {"kind": each.kind, "is_open": each.is_open} for each in findings],
            "failing_tests": rows_if_present(db, "failing_tests"),
            "freshness": freshness(db),
            "rows": read_row_counts(db),
            "missing_inputs": records(db, "from audit.missing_inputs order by all"),
            "advice": advice_rows(db),
        }
    if any(each.casts_doubt_on_advice for each in findings):
        document["problems"].append("needs_review")
    if document["set_aside"]:
        document["problems"].append("files_set_aside")
    if document["failing_tests"]:
        document["problems"].append("failing_tests")
    if document["unread_files"]:
        document["problems"].append("unread_files")
    if any(source["is_stale"] for source in document["freshness"]):
        document["problems"].append("stale_source")
    return document | {"ok": not document["problems"]}


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    if arguments.json:
        print_json(status_document(workspace))
        return
    if failures := failed_runs(workspace):
        print(f"The last run, at {failures[-1]['started_utc'][:19]} UTC, failed:\n{failures[-1]['message']}\n")
    if workspace.webhook_error.exists():
        print(f"The last alert was not delivered. {workspace.webhook_error.read_text(encoding='utf-8')}\n")
    if not workspace.warehouse.exists():
        print("Nothing is published yet. Build the warehouse with `pandalus run`.")
        if not workspace.files_of():
            print(empty_workspace_help())
        return
    with open_published(workspace) as db, explaining_missing_tables():
        if damaged := damaged_tables(db, workspace, trust_stamp=True):
            raise damage_error(db, damaged)
        run = last_published_run(db)
        print(
            f"Last published run: {run['started_utc']:%Y-%m-%d %H:%M:%S} UTC, in {run['duration_s']:.0f} s, "
            f"by Pandalus {run['pandalus_version']}."
        )
        if run["message"]:
            print(wrap_lines(run["message"]))
        for test in rows_if_present(db, "failing_tests"):
            if (warning := failed_test_text(**test)) not in (run["message"] or ""):
                print(f"Warning: {warning}")
        if is_other_version := has_code_changed(db):
            print("Out of date: another version of Pandalus, or of a library, built it. Use `pandalus run`.")
        if changes := changed_files(db, workspace):
            print(f"Out of date: `pandalus run` would take in these changes.{format_changes(changes)}")
        elif not is_other_version:
            print("Up to date: no raw file or setting has changed since.")
        _print_freshness([each for each in freshness(db) if arguments.all or each["is_stale"]])
        print(f"\n{full_summary(db) if arguments.all else status_summary(db)}")
    if ("changed", SETTINGS_FILE) in changes:
        from pandalus.settings import load_settings  # Slow to import, and seldom needed.

        # This raises an error if the changed settings are wrong.
        load_settings(workspace.settings_file)
