"""Starts a run: takes the workspace's lock, runs the steps directly or under Prefect, and records a failure."""

import os
import uuid
from pathlib import Path

from pandalus.common.locks import workspace_lock
from pandalus.errors import PandalusError, is_full_disk
from pandalus.flows import steps
from pandalus.flows.changes.fingerprints import file_sha256
from pandalus.flows.loading.draft import discard_draft
from pandalus.flows.orchestration.prefect_settings import configure_prefect
from pandalus.flows.publishing import run_log
from pandalus.flows.publishing.step import Outcome
from pandalus.flows.refresh import refresh
from pandalus.flows.run import Progress, Run, quietly
from pandalus.settings import load_settings
from pandalus.workspace import Workspace


def _record_failure(run: Run, error: BaseException) -> None:
    if isinstance(error, PandalusError) and error.exit_code == 1:
        outcome = "The warehouse itself was published." if error.is_after_publication else "Nothing was published."
        remedy = " The disk is full: free some space, then run again." if is_full_disk(error) else ""
        message, error.args = str(error), (f"{error}\n{outcome}{remedy}",)
    else:
        message = str(error) or type(error).__name__
    # The failure has an identifier of its own, since the run's may already be in the warehouse.
    run_log.record_failure(run.workspace, run.record("failed", message) | {"run_id": uuid.uuid4().hex})


def _refresh_under_prefect(run: Run, dask: str | None) -> Outcome:
    # Prefect reads its settings when it is imported.
    configure_prefect(run.workspace)
    from pandalus.flows.orchestration.prefect_flow import run_as_flow

    return run_as_flow(run, dask)


def run_workspace(
    folder: str | Path,
    *,
    full: bool = False,
    strict: bool = False,
    accept_loss: bool = False,
    prefect: bool = False,
    dask: str | None = None,
    progress: Progress = quietly,
    scheduled: bool = False,
    annual: bool = False,
) -> Outcome:
    """Bring a workspace's warehouse up to date. If a step fails before it is published, the old one is as it was.

    A `scheduled` run waits for another, retries temporary failures, sets bad files aside, pulls, exports and
    pushes. If it is `annual`, it then freezes a release. `dask` is the address of a cluster's scheduler, or `local`.
    """
    workspace = Workspace.open(folder)
    workspace.require_unfrozen()
    settings_sha256 = file_sha256(workspace.settings_file)
    settings = load_settings(workspace.settings_file)
    uses_prefect = prefect or dask or os.environ.get("PREFECT_API_URL")
    wait_s = settings.schedule.retries * settings.schedule.retry_delay_s if scheduled else 0
    with workspace_lock(workspace, wait_s=wait_s):
        run = Run(
            workspace,
            settings,
            settings_sha256,
            route="prefect" if uses_prefect else "direct",
            progress=progress,
            full=full,
            strict=strict,
            accept_loss=accept_loss,
            is_scheduled=scheduled,
            is_annual=annual,
        )
        try:
            outcome = _refresh_under_prefect(run, dask) if uses_prefect else refresh(run, steps)
        except BaseException as error:
            # The draft goes first, so that a full disk has room for the record.
            discard_draft(workspace)
            _record_failure(run, error)
            raise
        discard_draft(workspace)
    return outcome
