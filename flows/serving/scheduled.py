"""An unattended run: it refreshes the warehouse and the exports, may freeze a release, and tells of trouble."""

import json
import os
import urllib.request
from contextlib import suppress
from datetime import datetime
from http.client import HTTPException
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from pandalus.common.text import counted
from pandalus.errors import PandalusError
from pandalus.flows.orchestration.public_text import failure_text, public_text
from pandalus.flows.pipeline import run_workspace
from pandalus.flows.run import Progress, Run, quietly
from pandalus.flows.serving.releasing import release_with_reports
from pandalus.flows.sharing import export as exports
from pandalus.settings.loading import given_in
from pandalus.workspace import Workspace

__all__ = ["export", "notify", "refresh", "release"]

_WEBHOOK_TIMEOUT_S = 15


def _webhook_url(workspace: Workspace) -> str:
    """Read without the other settings, since a fault in those is a failure to tell of."""
    with suppress(PandalusError, OSError, LookupError, TypeError):
        return os.environ.get("PANDALUS_WEBHOOK_URL") or str(
            given_in(workspace.settings_file)["schedule"]["webhook_url"]
        )
    return ""


def notify(workspace: Workspace, event: str, message: str, progress: Progress = quietly) -> None:
    """Call the webhook. The message leaves the workspace, so it must quote no data: see `public_text`."""
    if not (url := _webhook_url(workspace)).startswith(("http://", "https://")):
        return
    name = workspace.root.name
    body = {"event": event, "workspace": name, "message": message, "text": f"Pandalus, {name}: {message}"}
    try:
        request = urllib.request.Request(url, json.dumps(body).encode(), {"Content-Type": "application/json"})
        urllib.request.urlopen(request, timeout=_WEBHOOK_TIMEOUT_S).close()
    except (OSError, ValueError, HTTPException) as error:
        # The address may be a secret, so it is not shown.
        progress(f"The webhook could not be called: {getattr(error, 'reason', type(error).__name__)}.")


def export(run: Run) -> None:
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
    except Exception as error:
        notify(workspace, "failed", failure_text("the scheduled run", error), progress)
        raise
    if run.set_aside:
        opening = f"the run published without {counted(len(run.set_aside), 'file')}."
        notify(workspace, "set_aside", public_text(opening, run.set_aside_facts), progress)
    return run
