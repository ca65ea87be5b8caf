"""`pandalus monitor`: writes the season's page."""

from argparse import Namespace

from pandalus.season.writing import write_season
from pandalus.workspace import Workspace


def main(arguments: Namespace) -> None:
    page = write_season(Workspace.open(arguments.workspace or "."))
    print(f"Wrote {page}, in English and French. It is CONFIDENTIAL, and each scheduled run will refresh it.")
