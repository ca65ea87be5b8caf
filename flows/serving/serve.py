"""Keeps a workspace's schedules on a Prefect server: its own, on loopback, or that of `PREFECT_API_URL`."""

import asyncio
import os
import secrets
import signal
import socket
import subprocess
import sys
import threading
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from datetime import UTC, datetime
from typing import Any
from uuid import UUID

from pandalus.common.locks import workspace_lock
from pandalus.common.text import counted
from pandalus.errors import PandalusError, UsageError
from pandalus.flows.changes.fingerprints import fingerprint
from pandalus.flows.orchestration.prefect_settings import configure_prefect
from pandalus.flows.run import Progress
from pandalus.settings import Settings
from pandalus.settings.operations import CRON_FORM
from pandalus.workspace import Workspace

_HOST = "127.0.0.1"
_START_S = 180
_STOP_S = 20
_POLL_S = 2


def _require_free_port(port: int) -> None:
    try:
        socket.create_server((_HOST, port)).close()
    except OSError as error:
        raise PandalusError(
            f"Port {port} cannot be used: {os.strerror(error.errno or 0)}. Choose another with --port, or set "
            "PREFECT_API_URL to use a Prefect server that is already running."
        ) from error


def _is_answering(url: str) -> bool:
    with suppress(OSError):
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=2).close()
        return True
    return False


def _password(workspace: Workspace) -> str:
    """The server's password, as `user:password`. It is made once for each workspace."""
    path = workspace.server_password
    if not (path.exists() and path.read_text(encoding="utf-8").strip()):
        workspace.make_internal()
        path.touch(0o600)
        path.write_text(f"pandalus:{secrets.token_urlsafe()}\n", encoding="utf-8")
    return path.read_text(encoding="utf-8").strip()


def _configure_own_server(workspace: Workspace, port: int) -> None:
    address = f"http://{_HOST}:{port}"
    password = os.environ.get("PREFECT_SERVER_API_AUTH_STRING") or _password(workspace)
    os.environ |= {
        "PREFECT_SERVER_API_AUTH_STRING": password,
        "PREFECT_API_AUTH_STRING": password,
        "PREFECT_API_URL": f"{address}/api",
        "NO_PROXY": ",".join(filter(None, [_HOST, os.environ.get("NO_PROXY") or os.environ.get("no_proxy")])),
        # By default any web page could call the server through the user's browser.
        "PREFECT_SERVER_API_CORS_ALLOWED_ORIGINS": address,
        "PREFECT_SERVER_UI_STATIC_DIRECTORY": str(workspace.private / "prefect" / "ui"),
        "PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT": "false",
    }


@contextmanager
def _own_server(workspace: Workspace, port: int) -> Iterator[None]:
    """Run Prefect's server in a child process for as long as the context lasts."""
    _require_free_port(port)
    log = workspace.private / "prefect" / "server.log"
    log.parent.mkdir(parents=True, exist_ok=True)
    with log.open("w") as output:
        # In a session of its own, it outlasts Ctrl-C for long enough to be told that the schedules are paused.
        server = subprocess.Popen(
            [sys.executable, "-m", "pandalus.flows.serving.prefect_server", _HOST, str(port)],
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    stopped = PandalusError(f"Prefect's server stopped, or did not start. The details are in {workspace.name_of(log)}.")
    is_wanted = True

    def stop_with_it() -> None:
        server.wait()
        if is_wanted:
            os.kill(os.getpid(), signal.SIGTERM)

    try:
        deadline = time.monotonic() + _START_S
        while not _is_answering(f"http://{_HOST}:{port}/api/health"):
            if server.poll() is not None or time.monotonic() > deadline:
                raise stopped
            time.sleep(0.2)
        threading.Thread(target=stop_with_it, daemon=True).start()
        yield
    finally:
        is_wanted, has_died = False, server.returncode is not None
        server.terminate()
        with suppress(subprocess.TimeoutExpired):
            server.wait(_STOP_S)
        server.kill()
        if has_died:
            raise stopped


def _require_valid_schedules(settings: Settings) -> None:
    from prefect.client.schemas.schedules import CronSchedule

    for key in ("nightly", "annual"):
        try:
            if cron := getattr(settings.schedule, key):
                CronSchedule(cron=cron, timezone=settings.schedule_time_zone)
        except ValueError:
            raise UsageError(
                f"schedule.{key}: {cron!r} is not a cron schedule that Prefect reads. {CRON_FORM}"
            ) from None


def _cancel_missed_runs(deployments: list[UUID]) -> int:
    """Cancel the runs that fell due after `serve` was killed, and return their number."""
    from prefect import get_client
    from prefect.client.schemas.filters import DeploymentFilter, FlowRunFilter
    from prefect.states import Cancelled

    is_missed = {"state": {"type": {"any_": ["SCHEDULED"]}}, "expected_start_time": {"before_": datetime.now(UTC)}}
    n_missed = 0
    with get_client(sync_client=True) as client:
        while missed := client.read_flow_runs(
            deployment_filter=DeploymentFilter.model_validate({"id": {"any_": deployments}}),
            flow_run_filter=FlowRunFilter.model_validate(is_missed),
        ):
            for run in missed:
                client.set_flow_run_state(
                    run.id, Cancelled(message="It fell due while `serve` was stopped."), force=True
                )
            n_missed += len(missed)
    return n_missed


def _run_schedules(workspace: Workspace, settings: Settings, progress: Progress) -> None:
    from prefect.runner import Runner
    from prefect.schedules import Cron
    from prefect.types.entrypoint import EntrypointType

    from pandalus.flows.serving.deployments import annual, nightly

    # Two workspaces may share a server, and a folder's name.
    name = f"{''.join(c for c in workspace.root.name if c.isalnum() or c in '-_')}-{fingerprint(workspace.root)[:6]}"
    runner = Runner(name=name, limit=1, query_seconds=_POLL_S, pause_on_shutdown=True)
    deployments: list[Any] = []
    for each, cron in ((nightly, settings.schedule.nightly), (annual, settings.schedule.annual)):
        deployment = runner.add_flow(
            each,
            name=name,
            schedules=[Cron(cron, timezone=settings.schedule_time_zone)] if cron else [],
            paused=False,
            parameters={"workspace": str(workspace.root)},
            entrypoint_type=EntrypointType.MODULE_PATH,
        )
        deployments.append(deployment)
        progress(f"  {each.name}: {f'{cron} ({settings.schedule_time_zone})' if cron else 'only when asked'}")
    if n_missed := _cancel_missed_runs(deployments):
        progress(f"  Cancelled {counted(n_missed, 'run')} that fell due while this was stopped.")
    progress(f"Serving. Prefect's pages are at {os.environ['PREFECT_API_URL'].removesuffix('/api')}. Ctrl-C stops.")
    asyncio.run(runner.start())


def serve(workspace: Workspace, settings: Settings, port: int, progress: Progress) -> None:
    """Run the schedules until this process is interrupted or terminated, or its terminal hangs up."""
    workspace.require_unfrozen()
    is_own = not os.environ.get("PREFECT_API_URL")
    configure_prefect(workspace, logging_level="INFO")
    if is_own:
        _configure_own_server(workspace, port)
    _require_valid_schedules(settings)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # Under nohup, a hang-up is ignored, and stays so.
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGTERM))
    with workspace_lock(workspace, "server"), suppress(KeyboardInterrupt, SystemExit):
        progress("Starting Prefect's server" if is_own else "Connecting to Prefect")
        if is_own and workspace.server_password.exists():
            progress(f"  Its password is in {workspace.name_of(workspace.server_password)}.")
        with _own_server(workspace, port) if is_own else nullcontext():
            try:
                _run_schedules(workspace, settings, progress)
            except Exception as error:
                hint = "" if is_own else " Check PREFECT_API_URL."
                raise PandalusError(f"Prefect could not keep the schedules: {str(error).rstrip('.')}.{hint}") from error
