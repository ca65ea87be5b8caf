"""`pandalus docs`: writes the catalogue of tables and their lineage, and opens it."""

import sys
import webbrowser
from argparse import Namespace

from pandalus.flows.sharing.catalogue import write_catalogue
from pandalus.settings import load_settings
from pandalus.workspace import Workspace


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    page = write_catalogue(workspace, load_settings(workspace.settings_file))
    print(f"Wrote the catalogue and lineage to {page}. It works offline.")
    if sys.stdout.isatty() and not arguments.no_open:
        webbrowser.open(page.as_uri())
