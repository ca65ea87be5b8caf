"""Runs the steps as the tasks of a Prefect flow."""

import logging
import os
import textwrap
from collections.abc import Callable
from contextlib import nullcontext, suppress
from functools import partial
from typing import Any
from urllib.parse import urlsplit

from pandalus.common.text import first_few
from pandalus.errors import PandalusError, TransientError
from pandalus.flows.orchestration.dask_cluster import dask_runner, flow_mapper
from pandalus.flows.orchestration.public_text import failure_text
from pandalus.flows.run import Run, Step
from pandalus.python_models.spreading import lending
from pandalus.summary import public_summary
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace

InOrder = Callable[[Run, Callable[[Step], None]], None]


def configure_prefect(workspace: Workspace, logging_level: str = "CRITICAL") -> None:
    """Prefect reads these when it is imported, and hands them on to the processes that it starts."""
    defaults = {
        "DO_NOT_TRACK": "1",
        "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
        "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
        # A failure is told once, by us; Prefect would add a traceback for the task and for the flow.
        "PREFECT_LOGGING_LEVEL": logging_level,
        "PREFECT_LOGGING_INTERNAL_LEVEL": "CRITICAL",
        "PREFECT_SERVER_LOGGING_LEVEL": "CRITICAL",
    }
    if not os.environ.get("PREFECT_API_URL"):
        defaults |= {
            "PREFECT_HOME": str(workspace.private / "prefect"),
            "PREFECT_SERVER_ALLOW_EPHEMERAL_MODE": "true",
            "PREFECT_SERVER_EPHEMERAL_STARTUP_TIMEOUT_SECONDS": "180",
        }
    for name, value in defaults.items():
        os.environ.setdefault(name, value)
    # This one is outside those settings, and warns at exit that it is still sending events.
    logging.getLogger("EventsWorker").setLevel(logging.ERROR)


def _is_passing(task: Any, task_run: Any, state: Any) -> bool:
    return isinstance(state.result(raise_on_failure=False), TransientError)


def _without_data(work: Callable[[], Any], through_prefect: Callable[[Callable[[], Any]], Any]) -> Any:
    """Have Prefect do the work. It sends a failure's text and causes to its server, so it sees only a stand-in."""
    failures: list[PandalusError] = []

    def guarded() -> Any:
        try:
            return work()
        except PandalusError as error:
            failures.append(error)
        kind = TransientError if isinstance(failures[-1], TransientError) else PandalusError
        raise kind(failure_text("The run", failures[-1]))

    with suppress(PandalusError):
        return through_prefect(guarded)
    raise failures[-1]


def final_state(run: Run) -> Any:
    """The state in which a published run's flow ends, if it is not plain Completed."""
    from prefect.states import Completed

    if not run.set_aside:
        return None
    return Completed(name="SetAside", message=f"Published without: {', '.join(first_few(list(run.set_aside), 50))}")


def _as_tasks(run: Run, in_order: InOrder) -> Any:
    from prefect import task
    from prefect.artifacts import create_markdown_artifact
    from prefect.cache_policies import NO_CACHE

    def as_task(step: Step) -> None:
        make_task = task(
            name=step.__name__,
            cache_policy=NO_CACHE,
            persist_result=False,
            retries=run.retries,
            retry_delay_seconds=run.settings.schedule.retry_delay_s,
            retry_condition_fn=_is_passing,
        )
        # The run is closed over: as an argument, Prefect would walk and copy it.
        _without_data(partial(step, run), lambda work: make_task(work)())

    with lending(flow_mapper()) if run.dask else nullcontext():
        in_order(run, as_task)
    with open_published(run.workspace) as db:
        # Indented, it is shown as it stands, whatever names it holds.
        create_markdown_artifact(textwrap.indent(public_summary(db), "    "), key="pandalus-summary")
    return final_state(run)


def run_as_flow(run: Run, in_order: InOrder) -> None:
    """As a flow of its own, or as the tasks of the scheduled flow that calls this."""
    configure_prefect(run.workspace)
    from prefect import flow
    from prefect.context import FlowRunContext
    from prefect.settings import get_current_settings

    # Prefect also takes its address from a prefect.toml, pyproject.toml or .env in the current folder.
    host = urlsplit(get_current_settings().api.url or "").netloc.rpartition("@")[2]
    run.progress(f"Connecting to Prefect at {host}" if host else "Starting a temporary Prefect server")
    refresh = partial(_as_tasks, run, in_order)
    try:
        if FlowRunContext.get():
            refresh()
        else:
            runner = dask_runner(run.dask) if run.dask else None
            make_flow = flow(name="pandalus-run", persist_result=False, task_runner=runner)
            _without_data(refresh, lambda work: make_flow(work)())
    except PandalusError:
        raise
    except Exception as error:
        if run.is_published and not run.is_scheduled:
            run.progress(f"The warehouse is published, but Prefect could not record it: {error}")
            return
        raise PandalusError(
            f"Prefect could not run the flow: {str(error).rstrip('.')}. Check PREFECT_API_URL, --dask and any "
            "prefect.toml here; or unset the first, and leave out --prefect and --dask to run without Prefect."
        ) from error
