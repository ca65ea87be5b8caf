"""An unattended run: it pulls, builds, exports and pushes, may freeze a release, and tells of trouble."""

from datetime import datetime
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from pandalus.errors import Fact, PandalusError
from pandalus.flows.orchestration.public_text import facts_of, failure_text, public_text
from pandalus.flows.pipeline import run_workspace
from pandalus.flows.run import Progress, Run, Step, quietly
from pandalus.flows.serving.releasing import release_with_reports
from pandalus.flows.serving.telling import owe_news, tell_news
from pandalus.flows.serving.webhook import notify, send_heartbeat
from pandalus.flows.sharing import export as exports
from pandalus.season.writing import write_season
from pandalus.settings import load_settings
from pandalus.workspace import Workspace


def export(run: Run) -> None:
    owe_news(run)
    exports.export(run.workspace, run.settings, run.progress)


def release_unattended(workspace: Workspace, name: str, progress: Progress) -> Workspace:
    """A fault in the author's text is told, and does not stop it."""
    places: list[str] = []

    def note_fault(place: str, message: str) -> None:
        places.append(place)
        progress(f"  The reports lack a part of your text. {place}: {message}")

    frozen = release_with_reports(workspace, name, note_fault)
    if facts := [Fact("text_fault", file=place) for place in dict.fromkeys(places)]:
        opening = f"the release {name} was frozen, with gaps in the text of its reports."
        notify(workspace, "new_problems", public_text(opening, facts), progress, facts)
    return frozen


def release(run: Run) -> None:
    name = f"annual-{datetime.now(ZoneInfo(run.settings.schedule_time_zone)):%Y-%m-%d}"
    release_unattended(run.workspace, name, run.progress)
    run.progress(f"  releases/{name}")


def _refresh_season_page(workspace: Workspace, progress: Progress) -> None:
    """After a failure too, which the page then tells. It is kept only where `monitor` has made one."""
    if workspace.season_page.exists():
        try:
            write_season(workspace)
        except (PandalusError, OSError) as error:
            progress(failure_text("Writing the season's page", error))


def refresh(folder: str | Path, annual: bool = False, progress: Progress = quietly, **options: Any) -> Run:
    """`options` are those of `run_workspace`."""
    workspace = Workspace.open(folder)
    try:
        settings = load_settings(workspace.settings_file)
        first: list[tuple[str, Step]] = []
        then: list[tuple[str, Step]] = [("Exporting", export)]
        if settings.connections or settings.destinations:
            from pandalus.flows.serving import exchanging  # Slow to import.

            first += [("Pulling", exchanging.pull)] if settings.connections else []
            then.append(("Pushing, and checking the pulls", exchanging.push))
        if annual:
            then.append(("Releasing", release))
        run = run_workspace(folder, progress=progress, scheduled=True, first=first, then=then, **options)
        tell_news(run)
    except Exception as error:
        notify(workspace, "failed", failure_text("the scheduled run", error), progress, facts_of(error))
        raise
    finally:
        _refresh_season_page(workspace, progress)
    send_heartbeat(progress)
    return run
