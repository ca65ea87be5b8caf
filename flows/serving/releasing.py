"""A release as a user or the annual schedule makes one: with its reports."""

from functools import partial
from pathlib import Path

from pandalus.flows.explaining.release import freeze
from pandalus.workspace import Workspace

__all__ = ["release_with_reports"]


def _add_reports(workspace: Workspace, folder: Path) -> None:
    from pandalus.report.writing import write_reports  # Slow to import, and a refused release needs none.

    write_reports(workspace, folder=folder)


def release_with_reports(workspace: Workspace, name: str) -> Workspace:
    return freeze(workspace, name, partial(_add_reports, workspace))
