"""`pandalus push`."""

from argparse import Namespace

from pandalus.commands.console import progress
from pandalus.commands.databases import for_each
from pandalus.flows.databases.push import push
from pandalus.settings import load_settings
from pandalus.workspace import Workspace


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    workspace.require_unfrozen()
    settings = load_settings(workspace.settings_file)
    for_each(
        settings.destinations,
        "destinations",
        arguments.name,
        lambda each: push(workspace, settings, each, progress).told(each),
    )
