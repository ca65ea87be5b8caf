"""A run: its steps in order, under the workspace's lock, directly or as a Prefect flow."""

import os
from collections.abc import Callable
from pathlib import Path

from filelock import FileLock, Timeout

from pandalus import run_log
from pandalus.errors import PandalusError
from pandalus.flows import steps
from pandalus.flows.draft import discard_draft
from pandalus.flows.fingerprints import file_sha256
from pandalus.flows.steps import Progress, Run, Step
from pandalus.settings import load_settings
from pandalus.workspace import Workspace

STEPS: list[tuple[str, Step]] = [
    ("Reading and validating", steps.read),
    ("Loading", steps.load),
    ("Building", steps.transform),
    ("Publishing", steps.publish),
]


def _in_order(run: Run, call: Callable[[Step], None]) -> None:
    for number, (title, step) in enumerate(STEPS, start=1):
        run.progress(f"[{number}/{len(STEPS)}] {title}")
        try:
            call(step)
        except PandalusError:
            raise
        except Exception as error:
            cause = next(iter(str(error).strip().splitlines()), "")
            raise PandalusError(f"{title} failed: {type(error).__name__}: {cause} (--debug shows where).") from error


def run_workspace(
    folder: str | Path,
    *,
    full: bool = False,
    strict: bool = False,
    accept_loss: bool = False,
    prefect: bool = False,
    progress: Progress = lambda message, fleeting=False: None,
) -> Run:
    """Bring a workspace's warehouse up to date. On a `PandalusError`, the published one is as it was."""
    workspace = Workspace.open(folder)
    settings_sha256 = file_sha256(workspace.settings_file)
    settings = load_settings(workspace.settings_file)
    route = "prefect" if prefect or os.environ.get("PREFECT_API_URL") else "direct"
    workspace.private.mkdir(exist_ok=True)
    try:
        # The operating system frees this lock when its holder dies, so a killed run leaves none behind.
        lock = FileLock(workspace.private / "run.lock").acquire(timeout=0)
    except Timeout as error:
        raise PandalusError("Another run holds this workspace. Wait for it to end, then run again.") from error
    with lock:
        run = Run(workspace, settings, settings_sha256, full, strict, accept_loss, route, progress)
        try:
            if route == "prefect":
                from pandalus.flows.prefect_flow import run_as_flow

                run_as_flow(run, _in_order)
            else:
                _in_order(run, lambda step: step(run))
        except BaseException as error:
            run_log.record_failure(workspace, run.record("failed", str(error) or type(error).__name__))
            raise
        finally:
            discard_draft(workspace)
    return run
