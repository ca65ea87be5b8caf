"""The flows that `serve` puts on a schedule. Prefect starts each run in a process of its own, which imports this."""

from pathlib import Path
from typing import Any

from prefect import flow, get_run_logger
from prefect.states import Failed

from pandalus.errors import PandalusError
from pandalus.flows.orchestration.prefect_flow import final_state, local_runner
from pandalus.flows.orchestration.public_text import failure_text
from pandalus.flows.run import Count
from pandalus.flows.serving.scheduled import run_scheduled
from pandalus.flows.serving.webhook import notify
from pandalus.settings import load_settings
from pandalus.workspace import Workspace


def _log(message: str, count: Count | None = None) -> None:
    if count is None:
        get_run_logger().info("%s", message.strip())


def _report_crash(flow: Any, flow_run: Any, state: Any) -> None:
    notify(Workspace(Path(flow_run.parameters["workspace"])), "failed", "the scheduled run was killed, or crashed.")


def _refresh(workspace: str, annual: bool, full: bool, accept_loss: bool) -> Any:
    try:
        # This would let anyone who can use the server publish a warehouse that lacks years.
        if accept_loss and not load_settings(Workspace.open(workspace).settings_file).schedule.may_accept_loss:
            return Failed(message="accept_loss is refused here, unless the settings have schedule.may_accept_loss.")
        outcome = run_scheduled(workspace, annual, _log, full=full, accept_loss=accept_loss)
        return final_state(Workspace.open(workspace), outcome)
    except PandalusError as error:
        return Failed(message=failure_text("The run", error))


@flow(name="pandalus-nightly", task_runner=local_runner(), persist_result=False, on_crashed=[_report_crash])
def nightly(workspace: str, full: bool = False, accept_loss: bool = False) -> Any:
    """Refreshes the warehouse and the exports."""
    return _refresh(workspace, annual=False, full=full, accept_loss=accept_loss)


@flow(name="pandalus-annual", task_runner=local_runner(), persist_result=False, on_crashed=[_report_crash])
def annual(workspace: str, full: bool = False, accept_loss: bool = False) -> Any:
    """Refreshes the warehouse and the exports, then freezes a release."""
    return _refresh(workspace, annual=True, full=full, accept_loss=accept_loss)
