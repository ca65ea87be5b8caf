"""The new files that a scheduled run publishes without. They stay where they are, and each run tries them again."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from pandalus.common.text import counted
from pandalus.errors import Fact
from pandalus.flows.loading.stops import has_too_many_rejections
from pandalus.flows.reading.cache import Files
from pandalus.flows.reading.reader import UnreadableFilesError, sources_of_files
from pandalus.schemas import SOURCES
from pandalus.settings import Settings
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


class Reason(NamedTuple):
    """Why a file is set aside: in full, which may quote its values, and as the webhook may tell it."""

    message: str
    fact: Fact


def _published_files(workspace: Workspace) -> set[str]:
    if not workspace.warehouse.exists():
        return set()
    with open_published(workspace) as db:
        return {name for (name,) in db.execute("select file from audit.files").fetchall()}


def _over_the_limit(files: Files, settings: Settings) -> dict[str, Reason]:
    return {
        file.name: Reason(
            f"{file.label}: {file.n_rejected:,} of {counted(file.n_rows, 'row')} are rejected. "
            f"`pandalus check FILE --source {source}` lists them.",
            Fact("rejected_rows", source, file.name, file.n_rejected),
        )
        for source, source_files in files.items()
        for file in source_files
        if has_too_many_rejections(file.n_rejected, file.n_rows, settings.stops)
    }


def _companions(bad: Collection[str], feeds: dict[str, Collection[str]]) -> dict[str, Reason]:
    """Tows must wait for their catches, or they would count as having caught nothing."""
    waiting = {
        source.parent: file
        for file in bad
        for name, source in SOURCES.items()
        if name in feeds[file] and source.absence_is_zero
    }
    return {
        file: Reason(
            f"{file} waits for {waiting[source]}, without which its tows would pass for empty.",
            Fact("waiting_file", source, file),
        )
        for file, sources in feeds.items()
        for source in sources
        if source in waiting and file not in bad
    }


def read_around_bad_files(
    workspace: Workspace, settings: Settings, read: Callable[[Collection[str]], Files]
) -> tuple[Files, dict[str, Reason]]:
    """The files that count, and why each of the others does not. `read` takes the names of those to pass over.

    A file that is already behind the warehouse is never set aside: its rows would vanish from the results.
    """
    published = _published_files(workspace)
    feeds = {workspace.name_of(path): each.keys() for path, each in sources_of_files(workspace, settings).items()}
    new: dict[str, Collection[str]] = {name: sources for name, sources in feeds.items() if name not in published}
    aside: dict[str, Reason] = {}
    while True:
        try:
            files = read(aside)
            bad = {name: reason for name, reason in _over_the_limit(files, settings).items() if name in new}
        except UnreadableFilesError as error:
            bad = {name: Reason(text, Fact("unreadable_file", file=name)) for name, text in error.reasons.items()}
            if bad.keys() - new.keys():
                raise
        if not bad:
            return files, dict(sorted(aside.items()))
        aside = _companions(bad, new) | aside | bad
