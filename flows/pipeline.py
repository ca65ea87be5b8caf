"""A run: its steps in order, under the workspace's lock, directly or as a Prefect flow."""

import os
import time
import uuid
from collections.abc import Callable, Sequence
from functools import partial, wraps
from pathlib import Path

import duckdb

from pandalus.common.locks import holding
from pandalus.errors import PandalusError, TransientError, WarehouseChangedError, is_damaged_database, is_full_disk
from pandalus.flows.changes.fingerprints import file_sha256
from pandalus.flows.dbt.step import transform
from pandalus.flows.loading.draft import close_draft, discard_draft
from pandalus.flows.loading.step import load
from pandalus.flows.publishing import run_log
from pandalus.flows.publishing.step import publish
from pandalus.flows.reading.step import read
from pandalus.flows.run import Progress, Run, Step, quietly
from pandalus.settings import load_settings
from pandalus.workspace import Workspace

STEPS: list[tuple[str, Step]] = [
    ("Reading and validating", read),
    ("Loading", load),
    ("Building", transform),
    ("Publishing", publish),
]


def _is_passing(error: Exception) -> bool:
    if is_damaged_database(error):
        return False
    is_of_the_machine = isinstance(error, OSError | MemoryError | duckdb.IOException | duckdb.OutOfMemoryException)
    return (is_of_the_machine and not isinstance(error, PermissionError)) or is_full_disk(error)


def _worded(title: str, step: Step) -> Step:
    """The step, with every failure as a `PandalusError`."""

    @wraps(step)
    def worded(run: Run) -> None:
        try:
            step(run)
        except Exception as error:
            close_draft(run.workspace)
            if isinstance(error, PandalusError):
                error.step = title
                raise
            cause = next(iter(str(error).strip().splitlines()), "")
            kind = TransientError if _is_passing(error) else PandalusError
            failure = kind(f"{title} failed: {type(error).__name__}: {cause} (--debug shows where).")
            failure.step = title
            raise failure from error

    return worded


def _once(titled: Sequence[tuple[str, Step]], run: Run, call: Callable[[Step], None]) -> None:
    for number, (title, step) in enumerate(titled, start=1):
        run.progress(f"[{number}/{len(titled)}] {title}")
        call(_worded(title, step))


def _in_order(titled: Sequence[tuple[str, Step]], run: Run, call: Callable[[Step], None]) -> None:
    for _ in range(run.retries):
        try:
            return _once(titled, run, call)
        except WarehouseChangedError:
            run.progress("  Another program wrote to the warehouse. Starting over, to keep its changes.")
    return _once(titled, run, call)


def _call_directly(run: Run, step: Step) -> None:
    for _ in range(run.retries):
        try:
            return step(run)
        except TransientError as error:
            run.progress(f"  {error} Trying again in {run.settings.schedule.retry_delay_s:g} s.")
            time.sleep(run.settings.schedule.retry_delay_s)
    return step(run)


def _record_failure(run: Run, error: BaseException) -> None:
    if isinstance(error, PandalusError) and error.exit_code == 1:
        outcome = "The warehouse itself was published." if run.is_published else "Nothing was published."
        remedy = " The disk is full: free some space, then run again." if is_full_disk(error) else ""
        message, error.args = str(error), (f"{error}\n{outcome}{remedy}",)
    else:
        message = str(error) or type(error).__name__
    # After a publication, the run's own row is already in the warehouse.
    run_id = uuid.uuid4().hex if run.is_published else run.run_id
    run_log.record_failure(run.workspace, run.record("failed", message) | {"run_id": run_id})


def run_workspace(
    folder: str | Path,
    *,
    full: bool = False,
    strict: bool = False,
    accept_loss: bool = False,
    prefect: bool = False,
    progress: Progress = quietly,
    scheduled: bool = False,
    dask: str | None = None,
    then: Sequence[tuple[str, Step]] = (),
    first: Sequence[tuple[str, Step]] = (),
) -> Run:
    """Bring a workspace's warehouse up to date. If a step fails before it is published, the old one is as it was.

    A `scheduled` run waits for another, retries passing faults and sets bad new files aside. The titled steps of
    `first` come before the reading, and those of `then` follow the publication.
    """
    workspace = Workspace.open(folder)
    workspace.require_unfrozen()
    settings_sha256 = file_sha256(workspace.settings_file)
    settings = load_settings(workspace.settings_file)
    route = "prefect" if prefect or dask or os.environ.get("PREFECT_API_URL") else "direct"
    in_order = partial(_in_order, [*first, *STEPS, *then])
    wait_s = settings.schedule.retries * settings.schedule.retry_delay_s if scheduled else 0
    with holding(workspace, wait_s=wait_s):
        run = Run(
            workspace,
            settings,
            settings_sha256,
            full=full,
            strict=strict,
            accept_loss=accept_loss,
            route=route,
            progress=progress,
            is_scheduled=scheduled,
            dask=dask,
        )
        try:
            if route == "prefect":
                from pandalus.flows.orchestration.prefect_flow import run_as_flow

                run_as_flow(run, in_order)
            else:
                in_order(run, partial(_call_directly, run))
        except BaseException as error:
            # First, so that a full disk has room for the record.
            discard_draft(workspace)
            _record_failure(run, error)
            raise
        discard_draft(workspace)
    return run
