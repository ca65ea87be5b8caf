"""`pandalus pull`: saves a snapshot of each connection's query among the raw files."""

from argparse import Namespace

from pandalus.commands.databases import run_for_entries
from pandalus.common.locks import workspace_lock
from pandalus.flows.databases.pull import pull
from pandalus.settings import load_settings
from pandalus.workspace import Workspace


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    workspace.require_unfrozen()
    connections = load_settings(workspace.settings_file).connections
    with workspace_lock(workspace):
        run_for_entries(
            connections,
            key="connections",
            name=arguments.name,
            action=lambda each: pull(workspace, each).summary(workspace),
        )
    print("`pandalus run` loads what changed.")
