"""The new files that a scheduled run publishes without. They stay where they are, and each run tries them again."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from pandalus.common.text import counted
from pandalus.errors import AlertFact
from pandalus.flows.loading.stops import has_too_many_rejections
from pandalus.flows.reading.cache import Files
from pandalus.flows.reading.reader import UnreadableFilesError, sources_of_files
from pandalus.schemas import SOURCES
from pandalus.settings import Settings
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


class SetAsideReason(NamedTuple):
    """Why a file is set aside. The message may quote its values, and the fact is safe for the webhook."""

    message: str
    fact: AlertFact


def _published_files(workspace: Workspace) -> set[str]:
    if not workspace.warehouse.exists():
        return set()
    with open_published(workspace) as db:
        return {name for (name,) in db.execute("select file from audit.files").fetchall()}


def _files_with_too_many_rejections(files: Files, settings: Settings) -> dict[str, SetAsideReason]:
    return {
        file.name: SetAsideReason(
            f"{file.label}: {file.n_rejected:,} of {counted(file.n_rows, 'row')} are rejected. "
            f"`pandalus check FILE --source {source}` lists them.",
            AlertFact("rejected_rows", source, file.name, file.n_rejected),
        )
        for source, source_files in files.items()
        for file in source_files
        if has_too_many_rejections(file.n_rejected, file.n_rows, settings.stops)
    }


def _files_that_must_wait(bad: Collection[str], feeds: dict[str, Collection[str]]) -> dict[str, SetAsideReason]:
    """The files of tows whose catches are set aside. Alone, those tows would count as having caught nothing."""
    waiting = {
        source.parent: file
        for file in bad
        for name, source in SOURCES.items()
        if name in feeds[file] and source.absence_is_zero
    }
    return {
        file: SetAsideReason(
            f"{file} waits for {waiting[source]}, without which its tows would pass for empty.",
            AlertFact("waiting_file", source, file),
        )
        for file, sources in feeds.items()
        for source in sources
        if source in waiting and file not in bad
    }


def read_without_bad_files(
    workspace: Workspace, settings: Settings, read: Callable[[Collection[str]], Files]
) -> tuple[Files, dict[str, SetAsideReason]]:
    """Read the files, setting the bad new ones aside. Returns those that were read, and the reason for each other.

    `read` takes the names of the files to skip. A file that the warehouse already has is never set aside, as its rows
    would vanish from the results.
    """
    published = _published_files(workspace)
    feeds = {workspace.name_of(path): each.keys() for path, each in sources_of_files(workspace, settings).items()}
    new: dict[str, Collection[str]] = {name: sources for name, sources in feeds.items() if name not in published}
    aside: dict[str, SetAsideReason] = {}
    while True:
        try:
            files = read(aside)
            bad = {
                name: reason for name, reason in _files_with_too_many_rejections(files, settings).items() if name in new
            }
        except UnreadableFilesError as error:
            bad = {
                name: SetAsideReason(text, AlertFact("unreadable_file", file=name))
                for name, text in error.reasons.items()
            }
            if bad.keys() - new.keys():
                raise
        if not bad:
            return files, dict(sorted(aside.items()))
        aside = _files_that_must_wait(bad, new) | aside | bad
