"""`pandalus push`: replaces the copy of the results in each destination's database."""

from argparse import Namespace

from pandalus.commands.databases import run_for_entries
from pandalus.commands.staleness import warn_if_out_of_date
from pandalus.commands.upgrading import upgrade_if_old
from pandalus.flows.databases.push import push
from pandalus.settings import load_settings
from pandalus.workspace import Workspace


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    workspace.require_unfrozen()
    settings = load_settings(workspace.settings_file)
    if settings.destinations:
        upgrade_if_old(workspace)
        warn_if_out_of_date(workspace)
    run_for_entries(
        settings.destinations,
        key="destinations",
        name=arguments.name,
        action=lambda each: push(workspace, settings, each).summary(each),
    )
