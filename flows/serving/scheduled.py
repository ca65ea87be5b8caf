"""An unattended run: it refreshes the warehouse and the exports, may freeze a release, and tells of trouble."""

from datetime import datetime
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from pandalus.flows.orchestration.public_text import facts_of, failure_text
from pandalus.flows.pipeline import run_workspace
from pandalus.flows.run import Progress, Run, quietly
from pandalus.flows.serving.releasing import release_with_reports
from pandalus.flows.serving.telling import owe_news, tell_news
from pandalus.flows.serving.webhook import notify, send_heartbeat
from pandalus.flows.sharing import export as exports
from pandalus.workspace import Workspace

__all__ = ["export", "notify", "refresh", "release"]


def export(run: Run) -> None:
    owe_news(run)
    exports.export(run.workspace, run.settings)


def release(run: Run) -> None:
    name = f"annual-{datetime.now(ZoneInfo(run.settings.schedule_time_zone)):%Y-%m-%d}"
    release_with_reports(run.workspace, name)
    run.progress(f"  releases/{name}")


def refresh(folder: str | Path, annual: bool = False, progress: Progress = quietly, **options: Any) -> Run:
    """`options` are those of `run_workspace`."""
    workspace = Workspace.open(folder)
    then = [("Exporting", export), ("Releasing", release)] if annual else [("Exporting", export)]
    try:
        run = run_workspace(folder, progress=progress, scheduled=True, then=then, **options)
        tell_news(run)
    except Exception as error:
        notify(workspace, "failed", failure_text("the scheduled run", error), progress, facts_of(error))
        raise
    send_heartbeat(progress)
    return run
