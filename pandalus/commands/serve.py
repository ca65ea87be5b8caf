"""`pandalus serve`: runs the nightly and annual schedules, with Prefect's server, until it is stopped."""

from argparse import Namespace

from pandalus.commands.console import progress
from pandalus.errors import UsageError
from pandalus.flows.serving.serve import serve
from pandalus.settings import load_settings
from pandalus.workspace import Workspace


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    settings = load_settings(workspace.settings_file)
    port = settings.schedule.port if arguments.port is None else arguments.port
    if not 0 < port < 2**16:
        raise UsageError(f"--port {port} is not a port: give a number from 1 to 65535.")
    serve(workspace, settings, port, progress)
    progress("Stopped.")
