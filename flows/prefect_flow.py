"""Runs the steps as the tasks of a Prefect flow."""

import logging
import os
from collections.abc import Callable

from pandalus.errors import PandalusError
from pandalus.flows.steps import Run, Step


def _configure(run: Run) -> None:
    """Prefect reads these when it is imported, and hands them on to its temporary server."""
    defaults = {
        "DO_NOT_TRACK": "1",
        "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
        "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
        # A failure is told once, by us; Prefect would add a traceback for the task and for the flow.
        "PREFECT_LOGGING_LEVEL": "CRITICAL",
        "PREFECT_LOGGING_INTERNAL_LEVEL": "CRITICAL",
        "PREFECT_SERVER_LOGGING_LEVEL": "CRITICAL",
    }
    if not os.environ.get("PREFECT_API_URL"):
        defaults |= {
            "PREFECT_HOME": str(run.workspace.private / "prefect"),
            "PREFECT_SERVER_ALLOW_EPHEMERAL_MODE": "true",
            "PREFECT_SERVER_EPHEMERAL_STARTUP_TIMEOUT_SECONDS": "180",
        }
    for name, value in defaults.items():
        os.environ.setdefault(name, value)
    # This one is outside those settings, and warns at exit that it is still sending events.
    logging.getLogger("EventsWorker").setLevel(logging.ERROR)


def run_as_flow(run: Run, in_order: Callable[[Run, Callable[[Step], None]], None]) -> None:
    _configure(run)
    run.progress(
        "Connecting to Prefect" if os.environ.get("PREFECT_API_URL") else "Starting a temporary Prefect server"
    )
    from prefect import flow, task
    from prefect.cache_policies import NO_CACHE

    def as_task(step: Step) -> None:
        # The run is closed over: as an argument, Prefect would walk and copy it.
        @task(name=step.__name__, cache_policy=NO_CACHE, persist_result=False)
        def call() -> None:
            step(run)

        call()

    @flow(name="pandalus-run", persist_result=False)
    def refresh() -> None:
        in_order(run, as_task)

    try:
        refresh()
    except PandalusError:
        raise
    except Exception as error:
        if run.is_published:
            run.progress(f"The warehouse is published, but Prefect could not record it: {error}")
            return
        raise PandalusError(
            f"Prefect could not run the flow: {str(error).rstrip('.')}. Check PREFECT_API_URL, or unset it and "
            "leave out --prefect to run without Prefect."
        ) from error
