"""Parses each new or changed raw file, and keeps the result for later runs."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import date
from itertools import count
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from pandalus.common.engines import polars_in_memory
from pandalus.errors import AlertFact, PandalusError
from pandalus.flows.changes.fingerprints import fingerprint
from pandalus.flows.changes.hash_cache import HashCache
from pandalus.flows.history.archive import StandIns
from pandalus.flows.reading.cache import Files, RawFile, cached_metadata, reader_version
from pandalus.flows.reading.parse_job import ParseJob, naming_file_in_errors
from pandalus.flows.reading.parsing import ReadOptions, UnreadableFileError
from pandalus.flows.reading.parsing.answers import Answer
from pandalus.flows.reading.parsing.limits import check_size
from pandalus.flows.reading.parsing.options import Corrections
from pandalus.flows.reading.parts import parts_of, shapefile_companions
from pandalus.flows.run import Count, Progress, quietly
from pandalus.schemas.declaration import Source
from pandalus.settings import Settings
from pandalus.settings.layouts import Layout, layouts_of
from pandalus.workspace import Workspace

_LARGE_BYTES = 2**20
_THREADS = 2
"""Each holds a batch, so more would cost memory."""


class UnreadableFilesError(PandalusError):
    """Some raw files could not be read at all."""

    def __init__(self, failures: Mapping[str, Collection[str]]) -> None:
        reasons = {file: "\n".join(sorted(messages)) for file, messages in sorted(failures.items())}
        super().__init__(
            "\n".join(reasons.values()), facts=[AlertFact("unreadable_file", file=file) for file in reasons]
        )
        self.reasons = reasons
        """The message for each file."""


Feed = tuple[Path, str, Source, Layout | None]
"""A file, its name in messages, and a source that it feeds, by a layout."""


class _Part(NamedTuple):
    """A file, a member of an archive or a column of a wide table, with the job that parses it."""

    name: str
    source: str
    layout: str | None
    column: str | None
    plan: ParseJob | UnreadableFileError


class Delivery(NamedTuple):
    """A file that is read as if it were in the workspace under this name, with the sources that it feeds."""

    path: Path
    name: str
    feeds: dict[str, Layout | None]


def _only_file(correction: object) -> str | None:
    """The name of the one file to which a correction applies, or None if it applies to any."""
    return correction.row.only_in if isinstance(correction, Answer) else None


@dataclass(frozen=True)
class Reader:
    """Reads raw files under given settings, through the cache of parsed files."""

    cache_folder: Path
    settings: Settings
    today: date
    reread: bool = False
    progress: Progress = quietly
    corrections: dict[str, Corrections] = field(default_factory=dict)
    hashes: HashCache = field(default_factory=HashCache)
    deliveries: Sequence[Delivery] = ()

    def _plan(self, path: Path, name: str, source: Source, options: ReadOptions, version: str) -> ParseJob:
        with naming_file_in_errors(path, name):
            check_size(path.stat().st_size, options.limits)
            sha256 = self.hashes.of(path)
            companions = {each: self.hashes.of(each) for each in shapefile_companions(path)}
        entry = self.cache_folder / fingerprint(version, sha256, *companions.values())
        return ParseJob(path, name, source, options, sha256, entry, self.today, companions)

    def _parse_all(self, parses: list[ParseJob]) -> list[Any]:
        """Parse these files into the cache, and return what is known of each, or its error."""
        n_started = count()

        def parse_one(parse: ParseJob) -> Any:
            self.progress(parse.name, Count(next(n_started), len(parses)))
            return parse.run()

        # Large files go side by side. Small ones spend their time in Python, where threads only get in the way.
        large = [parse for parse in parses if parse.path.exists() and parse.path.stat().st_size > _LARGE_BYTES]
        with ThreadPoolExecutor(_THREADS) as pool:
            started = {parse.entry: pool.submit(parse_one, parse) for parse in large}
            try:
                done = {parse.entry: parse_one(parse) for parse in parses if parse.entry not in started}
                return [
                    (done[parse.entry] if parse.entry in done else started[parse.entry].result()) for parse in parses
                ]
            finally:
                pool.shutdown(cancel_futures=True)

    def _parts(self, wanted: list[Feed]) -> Iterator[_Part]:
        readings: dict[tuple[str, int, str | None], tuple[ReadOptions, str]] = {}
        with_own_answers = {_only_file(each) for corrections in self.corrections.values() for each in corrections}
        for path, name, source, layout in wanted:
            if (
                key := (source.name, id(layout), name if PurePosixPath(name).name in with_own_answers else None)
            ) not in readings:
                corrections = tuple(
                    each
                    for each in self.corrections.get(source.name, ())
                    if _only_file(each) in (None, PurePosixPath(name).name)
                )
                options = ReadOptions.of(source, self.settings, layout, corrections)
                readings[key] = options, fingerprint(source, options, reader_version())
            whole, version = readings[key]
            for column, options in parts_of(path, whole):
                plan: ParseJob | UnreadableFileError
                try:
                    named = f"{name}#{options.member}" if options.member else name
                    plan = self._plan(path, named, source, options, f"{version} {[options.member, column]}")
                except UnreadableFileError as error:
                    plan = error
                yield _Part(name, source.name, layout.label if layout else None, column, plan)

    def _read_all(self, wanted: list[Feed]) -> list[tuple[_Part, RawFile | UnreadableFileError]]:
        parts = list(self._parts(wanted))
        plans = [part.plan for part in parts]
        # Files of the same content share an entry, and the first gives it.
        parses = {plan.entry: plan for plan in reversed(plans) if isinstance(plan, ParseJob)}
        cached = {} if self.reread else {entry: cached_metadata(entry, self.today) for entry in parses}
        due = [parse for parse in reversed(parses.values()) if not cached.get(parse.entry)]
        with polars_in_memory():
            fresh = dict(zip((parse.entry for parse in due), self._parse_all(due), strict=True))
        files: list[RawFile | UnreadableFileError] = []
        for name, _, layout, column, plan in parts:
            if isinstance(plan, UnreadableFileError):
                files.append(plan)
            elif isinstance(metadata := fresh.get(plan.entry) or cached[plan.entry] or {}, UnreadableFileError):
                files.append(UnreadableFileError(plan.name + str(metadata).removeprefix(parses[plan.entry].name)))
            elif isinstance(metadata, Exception):
                raise metadata
            else:
                folder = PurePosixPath(name).parent
                others = {str(folder / path.name): sha256 for path, sha256 in plan.companions.items()}
                is_new = plan.entry in fresh
                files.append(
                    RawFile(
                        name,
                        plan.sha256,
                        plan.entry,
                        layout,
                        **metadata,
                        is_new=is_new,
                        member=plan.options.member,
                        column=column,
                        companions=others,
                    )
                )
        return list(zip(parts, files, strict=True))

    def read(self, path: Path, name: str, source: Source, layout: Layout | None = None) -> list[RawFile]:
        """Read one file, and return its parts. Most files have one."""
        files = []
        for _, file in self._read_all([(path, name, source, layout)]):
            if isinstance(file, UnreadableFileError):
                raise file
            files.append(file)
        return files

    def read_feeds(self, feeds: list[Feed]) -> tuple[Files, dict[str, set[str]]]:
        """Read these files. Returns those that could be read, by source, and the errors of each of the others."""
        files: Files = {source.name: [] for _, _, source, _ in feeds}
        failures: dict[str, set[str]] = {}
        for part, file in self._read_all(feeds):
            if isinstance(file, RawFile):
                files[part.source].append(file)
            else:
                failures.setdefault(part.name, set()).add(str(file))
        return files, failures

    def read_workspace(self, workspace: Workspace, sources: list[Source], stand_ins: StandIns | None = None) -> Files:
        """Read the files of these sources. One error reports all the unreadable ones."""
        feeds = feeds_by_source(workspace, self.settings, stand_ins, self.deliveries)
        files, failures = self.read_feeds([feed for source in sources for feed in feeds.get(source.name, ())])
        if failures:
            raise UnreadableFilesError(failures)
        return {source.name: files.get(source.name, []) for source in sources}


def feeds_by_source(
    workspace: Workspace, settings: Settings, stand_ins: StandIns | None = None, deliveries: Sequence[Delivery] = ()
) -> dict[str, list[Feed]]:
    """The files of each source that has any, in the order of their names."""
    present = sources_of_files(workspace, settings).items()
    given = {
        workspace.name_of(path): (version, layouts)
        for path, layouts in present
        if (version := (stand_ins or {}).get(path, path))
    }
    given |= {name: (path, layouts) for path, name, layouts in deliveries}
    sources = settings.declared_sources
    feeds: dict[str, list[Feed]] = {}
    for name, (path, layouts) in sorted(given.items()):
        for source, layout in layouts.items():
            feeds.setdefault(source, []).append((path, name, sources[source], layout))
    return feeds


def sources_of_files(workspace: Workspace, settings: Settings) -> dict[Path, dict[str, Layout | None]]:
    """Each raw file, with the sources that it feeds and their layouts."""
    own, sources, paths = settings.own_layouts(), settings.declared_sources, workspace.files_of()
    companions = {each for path in paths for each in shapefile_companions(path)}
    return {
        path: layouts_of(path.relative_to(workspace.raw).as_posix(), own, sources)
        for path in paths
        if path not in companions
    }
