"""The bad files that a scheduled run does not use. They stay where they are, and each run tries them again.

A new file is left out. One that the warehouse already has gives way to its last good version, from the archive.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from functools import cache, partial
from typing import NamedTuple

import polars as pl

from pandalus.common.text import counted
from pandalus.errors import AlertFact, PandalusError
from pandalus.flows.changes.fingerprints import sha256_if_readable
from pandalus.flows.changes.hash_cache import HashCache
from pandalus.flows.changes.staleness import published_files
from pandalus.flows.history.archive import StandIns, archived_path, restore_to_cache
from pandalus.flows.loading.stops import has_too_many_rejections
from pandalus.flows.reading.cache import Files, RawFile
from pandalus.flows.reading.reader import UnreadableFilesError, sources_of_files
from pandalus.flows.run import Run
from pandalus.schemas import SOURCES
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.schemas.declaration import Source
from pandalus.settings import Settings
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


class SetAsideReason(NamedTuple):
    """Why a file is set aside. The message may quote its values, and the fact is safe for the webhook."""

    message: str
    fact: AlertFact
    has_stand_in: bool = False


def _published_files(workspace: Workspace) -> dict[str, str]:
    if not workspace.warehouse.exists():
        return {}
    with open_published(workspace) as db:
        return published_files(db)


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


def _count_values(file: RawFile, source: Source) -> dict[str, int]:
    """The number of values that a file gives in each optional column, besides the column's default."""
    optional = [column for column in source.columns if not column.required]
    if not (optional and file.n_rows):
        return {}
    counts = (pl.col(column.name).ne_missing(column.default) & pl.col(column.name).is_not_null() for column in optional)
    return (
        pl.scan_parquet(file.paths("rows"), glob=False)
        .select(each.sum() for each in counts)
        .collect()
        .row(0, named=True)
    )


def _lost_columns(old: RawFile, new: RawFile, source: Source, settings: Settings) -> Iterator[str]:
    """The columns that had values in a file, and whose header is gone or whose many values all are."""
    n_before = _count_values(old, source)
    for name, n_now in _count_values(new, source).items():
        may_be_chance = n_before.get(name, 0) <= settings.stops.lost_rows or source.column(name).default is not None
        if n_before.get(name) and not n_now and (name not in new.columns or not may_be_chance):
            yield name


def _files_that_lost_a_column(before: Files, now: Files, settings: Settings) -> dict[str, SetAsideReason]:
    reasons = {}
    for name, source in settings.declared_sources.items():
        earlier = {file.label: file for file in before[name]} if source is not CORRECTIONS else {}
        for file in (each for each in now[name] if each.label in earlier and earlier[each.label].sha256 != each.sha256):
            if lost := ", ".join(_lost_columns(earlier[file.label], file, source, settings)):
                headers = ", ".join(
                    repr(each) for each in file.ignored_headers if each not in earlier[file.label].headers
                )
                gone = ", ".join(repr(each) for each in earlier[file.label].headers if each not in file.headers)
                remedy = f"It no longer has the header {gone}. " if gone else ""
                remedy += f"If it was renamed to {headers}, give that header in a layout. " if headers else ""
                reasons[file.name] = SetAsideReason(
                    f"{file.label} has lost its column {lost}. {remedy}"
                    "If the loss is meant, run once with --accept-loss.",
                    AlertFact("file_lost_column", name, file.name, part=lost),
                )
    return reasons


def _files_that_must_wait(bad: Collection[str], feeds: Mapping[str, Collection[str]]) -> dict[str, SetAsideReason]:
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


def read_without_bad_files(run: Run, read: Callable[[StandIns], Files]) -> tuple[Files, dict[str, SetAsideReason]]:
    """Read the files, setting the bad deliveries aside. Returns those that were read, and the reason for each other.

    A file that the warehouse already has is never just left out, as its rows would vanish from the results.
    """
    workspace, settings, published = run.workspace, run.settings, _published_files(run.workspace)
    hash_of = partial(sha256_if_readable, hash_of=HashCache(workspace).of)
    delivered = {
        name: feeds.keys()
        for path, feeds in sources_of_files(workspace, settings).items()
        if (name := workspace.name_of(path)) not in published or hash_of(path) != published[name]
    }
    # A shapefile's other files have versions of their own, which might not fit an earlier .shp.
    replaceable = {
        name
        for name in delivered.keys() & published.keys()
        if archived_path(workspace, published[name]).exists() and not name.lower().endswith(".shp")
    }
    candidates = delivered.keys() - published.keys() | replaceable
    last_good_version = cache(lambda name: restore_to_cache(workspace, name, published[name]))

    def read_without(names: Collection[str]) -> Files:
        return read({workspace.root / name: last_good_version(name) if name in published else None for name in names})

    aside: dict[str, SetAsideReason] = {}
    while True:
        try:
            files = read_without(aside)
        except UnreadableFilesError as error:
            bad = {
                name: SetAsideReason(text, AlertFact("unreadable_file", file=name))
                for name, text in error.reasons.items()
            }
            if bad.keys() - (candidates - aside.keys()):
                raise
        else:
            bad = _files_with_too_many_rejections(files, settings)
            if replaceable - aside.keys() and not run.accept_loss and settings.stops.lost_pct < 100:
                # A new layout may not fit the earlier versions, and the guard on loss then judges alone.
                with suppress(PandalusError):
                    bad = _files_that_lost_a_column(read_without(aside.keys() | replaceable), files, settings) | bad
            if not (bad := {name: reason for name, reason in bad.items() if name in candidates - aside.keys()}):
                break
        aside = _files_that_must_wait(bad, {name: delivered[name] for name in candidates}) | aside | bad
    for name in aside.keys() & replaceable:
        message = f"{aside[name].message} Its last good version stands in for it."
        aside[name] = SetAsideReason(message, aside[name].fact, has_stand_in=True)
    return files, dict(sorted(aside.items()))
