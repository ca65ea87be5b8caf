"""The reading step: finds the raw files, reads and validates each source, and collects what counts."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from pandalus.common.folders import remove_tree
from pandalus.common.text import counted
from pandalus.flows.changes.hash_cache import HashCache, remember_hashes
from pandalus.flows.dbt.user_package import UserCode
from pandalus.flows.history.archive import StandIns, archive_files
from pandalus.flows.reading.cache import Files, RawFile
from pandalus.flows.reading.corrections import corrections_by_source
from pandalus.flows.reading.reader import Feed, Reader, UnreadableFilesError
from pandalus.flows.reading.set_aside import SetAsideReason, read_without_bad_files
from pandalus.flows.run import Run
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.workspace import SETTINGS_FILE, Workspace


@dataclass(frozen=True)
class SourceFiles:
    """What reading one source gave. The rows themselves are in the cache of parsed files."""

    source: str
    files: list[RawFile]
    unreadable: dict[str, set[str]]
    """Why each of the other files could not be read."""
    hashes: dict[str, str]

    @property
    def n_rows(self) -> int:
        return sum(file.n_rows for file in self.files)

    @property
    def n_rejected(self) -> int:
        return sum(file.n_rejected for file in self.files)


@dataclass(frozen=True)
class Inputs:
    """The files and the user's dbt code that a run builds from."""

    files: Files
    user_code: UserCode
    set_aside: dict[str, SetAsideReason] = field(default_factory=dict)
    """The bad files that a scheduled run does not use."""
    n_files_read: int = 0
    """The number of files that were new or changed."""


def _reader(run: Run) -> Reader:
    return Reader(
        run.workspace.parsed_cache,
        run.settings,
        today=run.started.astimezone().date(),
        reread=run.full,
        hashes=HashCache(None if run.full else run.workspace),
        progress=run.progress,
    )


def read_source(run: Run, source: str, feeds: list[Feed], corrections: SourceFiles | None = None) -> SourceFiles:
    """Parse, correct and validate the files of one source. A file that has not changed is taken from the cache."""
    reader = replace(
        _reader(run), corrections=corrections_by_source(corrections.files, run.settings) if corrections else {}
    )
    files, unreadable = reader.read_feeds(feeds)
    return SourceFiles(source, files.get(source, []), unreadable, reader.hashes.seen)


def read_from_workspaces(reader: Reader, origins: Mapping[str, Workspace], stand_ins: StandIns | None = None) -> Files:
    """The files of these sources, each from its workspace. Corrections come first, as they change the others."""
    files = reader.read_workspace(origins[CORRECTIONS.name], [CORRECTIONS], stand_ins)
    reader = replace(reader, corrections=corrections_by_source(files[CORRECTIONS.name], reader.settings))
    for workspace in dict.fromkeys(origins.values()):
        names = [name for name, origin in origins.items() if origin == workspace and name not in files]
        files |= reader.read_workspace(workspace, [reader.settings.declared_sources[name] for name in names], stand_ins)
    return files


def _prune_cache(workspace: Workspace, files: Files) -> None:
    entries = {file.entry.name for source_files in files.values() for file in source_files}
    for path in workspace.parsed_cache.glob("*"):
        if path.name.partition(".")[0] not in entries:
            path.unlink()


def collect_inputs(run: Run, sources: Sequence[SourceFiles]) -> Inputs:
    """Stop on the files that could not be read; or in a scheduled run, set the bad ones aside. Archive the others."""
    declared = run.settings.declared_sources

    def read_with(stand_ins: StandIns) -> Files:
        if stand_ins:
            # They are read again, mostly from the cache, since a file that is set aside may hold corrections.
            origins = dict.fromkeys(declared, run.workspace)
            reader = replace(_reader(run), reread=False, hashes=HashCache(run.workspace))
            return read_from_workspaces(reader, origins, stand_ins)
        unreadable: dict[str, set[str]] = defaultdict(set)
        for name, messages in (item for each in sources for item in each.unreadable.items()):
            unreadable[name] |= messages
        if unreadable:
            raise UnreadableFilesError(unreadable)
        return {name: [] for name in declared} | {each.source: each.files for each in sources}

    remember_hashes(run.workspace, {stamp: sha256 for each in sources for stamp, sha256 in each.hashes.items()})
    remove_tree(run.workspace.restored_cache)
    files, set_aside = read_without_bad_files(run, read_with) if run.is_scheduled else (read_with({}), {})
    user_code = UserCode.read(run.workspace, run.settings)
    used = (file for each in files.values() for file in each if file.name not in set_aside)
    hashes = {name: sha256 for file in used for name, sha256 in {file.name: file.sha256, **file.companions}.items()}
    archive_files(run.workspace, {SETTINGS_FILE: run.settings_sha256, **user_code.hashes, **hashes}, verify=run.full)
    _prune_cache(run.workspace, files)
    counts = {(each.source, file.name, file.is_new) for each in sources for file in each.files}
    n_read = len({(source, name) for source, name, is_new in counts if is_new and name not in set_aside})
    n_unchanged = sum(len({file.name for file in each} - set_aside.keys()) for each in files.values()) - n_read
    aside = f", {len(set_aside):,} set aside" if set_aside else ""
    run.progress(f"  {counted(n_read, 'file')} read, {n_unchanged:,} unchanged{aside}")
    return Inputs(files, user_code, set_aside, n_read)
