"""Keeps a workspace's schedules on a Prefect server: its own, on loopback, or that of `PREFECT_API_URL`."""

import asyncio
import os
import signal
import socket
import subprocess
import sys
import threading
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress

from pandalus.common.locks import holding
from pandalus.errors import PandalusError
from pandalus.flows.changes.fingerprints import fingerprint
from pandalus.flows.orchestration.prefect_flow import configure_prefect
from pandalus.flows.run import Progress
from pandalus.settings import Settings
from pandalus.workspace import Workspace

__all__ = ["serve"]

_HOST = "127.0.0.1"
_START_S = 180
_STOP_S = 20
_POLL_S = 2


def _require_free(port: int) -> None:
    try:
        socket.create_server((_HOST, port)).close()
    except OSError as error:
        raise PandalusError(
            f"Port {port} cannot be used: {os.strerror(error.errno or 0)}. Choose another with --port, or set "
            "PREFECT_API_URL to use a Prefect server that is already running."
        ) from error


def _answers(url: str) -> bool:
    with suppress(OSError):
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=2).close()
        return True
    return False


@contextmanager
def _own_server(workspace: Workspace, port: int) -> Iterator[None]:
    _require_free(port)
    address, log = f"http://{_HOST}:{port}", workspace.private / "prefect" / "server.log"
    log.parent.mkdir(parents=True, exist_ok=True)
    os.environ |= {
        "PREFECT_API_URL": f"{address}/api",
        "NO_PROXY": ",".join(filter(None, [_HOST, os.environ.get("NO_PROXY") or os.environ.get("no_proxy")])),
        # By default any web page could call the server through the user's browser.
        "PREFECT_SERVER_API_CORS_ALLOWED_ORIGINS": address,
        "PREFECT_SERVER_UI_STATIC_DIRECTORY": str(log.parent / "ui"),
        "PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT": "false",
    }
    command = [sys.executable, "-m", "uvicorn", "--factory", "prefect.server.api.server:create_app"]
    with log.open("w") as output:
        # In a session of its own, it outlasts Ctrl-C for long enough to be told that the schedules are paused.
        server = subprocess.Popen(
            [*command, "--host", _HOST, "--port", str(port), "--log-level", "warning"],
            stdin=subprocess.DEVNULL,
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
        while not _answers(f"{address}/api/health"):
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


def _run_schedules(workspace: Workspace, settings: Settings, progress: Progress) -> None:
    from prefect.runner import Runner
    from prefect.schedules import Cron
    from prefect.types.entrypoint import EntrypointType

    from pandalus.flows.serving.deployments import annual, nightly

    # Two workspaces may share a server, and a folder's name.
    name = f"{''.join(c for c in workspace.root.name if c.isalnum() or c in '-_')}-{fingerprint(workspace.root)[:6]}"
    runner = Runner(name=name, limit=1, query_seconds=_POLL_S, pause_on_shutdown=True)
    for each, cron in ((nightly, settings.schedule.nightly), (annual, settings.schedule.annual)):
        runner.add_flow(
            each,
            name=name,
            schedules=[Cron(cron, timezone=settings.schedule_time_zone)] if cron else [],
            paused=False,
            parameters={"workspace": str(workspace.root)},
            entrypoint_type=EntrypointType.MODULE_PATH,
        )
        progress(f"  {each.name}: {f'{cron} ({settings.schedule_time_zone})' if cron else 'only when asked'}")
    progress(f"Serving. Prefect's pages are at {os.environ['PREFECT_API_URL'].removesuffix('/api')}. Ctrl-C stops.")
    asyncio.run(runner.start())


def serve(workspace: Workspace, settings: Settings, port: int, progress: Progress) -> None:
    """Returns when it is interrupted or terminated."""
    workspace.require_unfrozen()
    is_own = not os.environ.get("PREFECT_API_URL")
    configure_prefect(workspace, logging_level="INFO")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with holding(workspace, "server"), suppress(KeyboardInterrupt, SystemExit):
        progress("Starting Prefect's server" if is_own else "Connecting to Prefect")
        with _own_server(workspace, port) if is_own else nullcontext():
            try:
                _run_schedules(workspace, settings, progress)
            except Exception as error:
                hint = "" if is_own else " Check PREFECT_API_URL."
                raise PandalusError(f"Prefect could not keep the schedules: {str(error).rstrip('.')}.{hint}") from error
