"""`pandalus pull`."""

from argparse import Namespace

from pandalus.commands.databases import for_each
from pandalus.common.locks import holding
from pandalus.flows.databases.pull import pull
from pandalus.settings import load_settings
from pandalus.workspace import Workspace


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    workspace.require_unfrozen()
    connections = load_settings(workspace.settings_file).connections
    with holding(workspace):
        for_each(connections, "connections", arguments.name, lambda each: pull(workspace, each).told(workspace))
    print("`pandalus run` loads what changed.")
