"""An unattended run, with its messages to the webhook and the heartbeat."""

from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from pandalus.errors import PandalusError
from pandalus.flows.orchestration.public_text import facts_of, failure_text
from pandalus.flows.pipeline import run_workspace
from pandalus.flows.publishing.step import Outcome
from pandalus.flows.run import Progress, quietly
from pandalus.flows.serving.news import send_news
from pandalus.flows.serving.webhook import notify, send_heartbeat
from pandalus.season.writing import write_season
from pandalus.settings import Settings, load_settings
from pandalus.summary.published_problems import last_change_utc, write_published_problems
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


def _refresh_season_page(workspace: Workspace, progress: Progress) -> None:
    """Write the season's page again, if `monitor` has made one. After a failure, the page reports it."""
    if workspace.season_page.exists():
        try:
            write_season(workspace)
        except (PandalusError, OSError) as error:
            progress(failure_text("Writing the season's page", error))


def _refresh_problem_workbooks(workspace: Workspace, settings: Settings, progress: Progress) -> None:
    """Write the workbook of problems in each language, unless the results have not changed since it was written."""
    try:
        with open_published(workspace) as db:
            changed_s = last_change_utc(db).timestamp()
        paths = {language: workspace.problems_workbook(language) for language in ("en", "fr")}
        if stale := {
            each: path for each, path in paths.items() if not path.exists() or path.stat().st_mtime < changed_s
        }:
            workspace.make_internal()
            write_published_problems(workspace, settings, stale, progress)
    except (PandalusError, OSError) as error:
        progress(f"The workbook of problems was not refreshed. {error}")


def run_scheduled(folder: str | Path, annual: bool = False, progress: Progress = quietly, **options: Any) -> Outcome:
    """Run as a schedule does, and report to the webhook and the heartbeat. `options` are those of `run_workspace`."""
    workspace = Workspace.open(folder)
    # The output of many nights ends up in one log.
    progress(f"Scheduled run of {datetime.now(UTC):%Y-%m-%d %H:%M:%S} UTC")
    try:
        settings = load_settings(workspace.settings_file)
        outcome = run_workspace(folder, progress=progress, scheduled=True, annual=annual, **options)
        send_news(workspace, settings, outcome, progress)
        _refresh_problem_workbooks(workspace, settings, progress)
    except Exception as error:
        notify(workspace, "failed", failure_text("the scheduled run", error), progress, facts_of(error))
        raise
    finally:
        _refresh_season_page(workspace, progress)
    send_heartbeat(progress)
    return outcome
