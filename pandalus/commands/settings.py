"""`pandalus settings`: prints every setting of a workspace or a preset."""

from argparse import Namespace

from pandalus.settings import load_settings, settings_from
from pandalus.settings.rendering import render_settings
from pandalus.workspace import Workspace


def main(arguments: Namespace) -> None:
    if arguments.preset:
        settings = settings_from({"preset": arguments.preset})
    else:
        settings = load_settings(Workspace.open(arguments.workspace or ".").settings_file)
    print(render_settings(settings), end="")
