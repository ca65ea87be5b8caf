"""Freezes a release with its reports, for a user or for the annual schedule."""

from collections.abc import Callable
from pathlib import Path

from pandalus.errors import AlertFact
from pandalus.flows.explaining.release import freeze
from pandalus.flows.orchestration.public_text import public_text
from pandalus.flows.run import Progress
from pandalus.flows.serving.webhook import notify
from pandalus.workspace import Workspace

OnFault = Callable[[str, str], None]
"""Takes the place of a fault in the author's text, and what is wrong there."""


def _add_reports(workspace: Workspace, folder: Path, on_fault: OnFault | None) -> None:
    from pandalus.report.writing import write_reports  # Slow to import, and a refused release needs none.

    written = write_reports(
        workspace,
        folder=folder,
        formats=("html", "docx"),
        text_folder=Workspace(folder.parent).text,
        allow_faults=on_fault is not None,
    )
    for fault in dict.fromkeys(fault for each in written for fault in each.faults):
        if on_fault:
            on_fault(fault.place, fault.message)


def release_with_reports(workspace: Workspace, name: str, on_fault: OnFault | None = None) -> Workspace:
    """Freeze a release. An error in the author's text stops it, unless `on_fault` is given to report the error."""
    return freeze(workspace, name, lambda folder: _add_reports(workspace, folder, on_fault))


def release_unattended(workspace: Workspace, name: str, progress: Progress) -> Workspace:
    """Freeze a release. A fault in the author's text is reported to the webhook, and does not stop it."""
    places: list[str] = []

    def note_fault(place: str, message: str) -> None:
        places.append(place)
        progress(f"  The reports lack a part of your text. {place}: {message}")

    frozen = release_with_reports(workspace, name, note_fault)
    if facts := [AlertFact("text_fault", file=place) for place in dict.fromkeys(places)]:
        opening = f"the release {name} was frozen, with gaps in the text of its reports."
        notify(workspace, "new_problems", public_text(opening, facts), progress, facts)
    return frozen
