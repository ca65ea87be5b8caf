"""The read step: parses each new or changed raw file, and keeps the result for later runs."""

import json
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

import pandalus.text
from pandalus.errors import PandalusError, PassingError
from pandalus.flows.engine import in_memory
from pandalus.flows.fingerprints import code_fingerprint, file_sha256, files_under, fingerprint
from pandalus.flows.reading import ParsedBatch, ReadOptions, UnreadableFileError, parse_file
from pandalus.flows.reading.limits import check_size
from pandalus.flows.reading.options import Fix
from pandalus.schemas.declaration import Source
from pandalus.schemas.validation import FUTURE_DATE
from pandalus.settings import Settings
from pandalus.settings.layouts import Layout, layouts_of
from pandalus.workspace import Workspace

PARTS = ("rows", "problems", "changes", "skipped")


@cache
def _reader_version() -> str:
    code = [*files_under("flows.reading", "schemas"), Path(pandalus.text.__file__), Path(__file__)]
    return code_fingerprint(code, ["polars", "pandera"])


class UnreadableFilesError(PandalusError):
    def __init__(self, reasons: dict[str, str]) -> None:
        super().__init__("\n".join(reasons.values()))
        self.reasons = reasons
        """By file."""


@dataclass(frozen=True)
class RawFile:
    """A raw file whose parsed rows are in the cache."""

    name: str
    sha256: str
    entry: Path
    """The stem of its files in the cache. It changes with the content, the read settings and the reader."""
    layout: str | None
    read_as: str
    headers: list[str]
    ignored_headers: list[str]
    read_on: str | None
    """Set if the file has a date in the future, which another day may accept."""
    n_rows: int
    n_rejected: int
    batches: dict[str, list[int]]
    """For each of the `PARTS`, the numbers of the batches that have any."""
    is_new: bool = field(compare=False)

    def paths(self, part: str) -> list[Path]:
        """The Parquet files of one of the `PARTS`."""
        return [_batch_path(self.entry, part, number) for number in self.batches[part]]


Files = dict[str, list[RawFile]]
"""By source."""


def _batch_path(entry: Path, part: str, number: int) -> Path:
    return entry.with_suffix(f".{part}.{number}.parquet")


@dataclass(frozen=True)
class Reader:
    cache_folder: Path
    settings: Settings
    today: date
    reread: bool = False
    on_read: Callable[[str], None] = lambda name: None
    fixes: dict[str, tuple[Fix, ...]] = field(default_factory=dict)

    def read(self, path: Path, name: str, source: Source, layout: Layout | None = None) -> RawFile:
        try:
            return self._read(path, name, source, layout)
        except OSError as error:
            if error.filename != str(path):
                raise
            if isinstance(error, FileNotFoundError) and not path.is_symlink():
                raise PassingError(f"{name} was removed while it was read. Run again.") from error
            raise UnreadableFileError(f"{name} cannot be opened: {error.strerror}.") from error
        except UnreadableFileError as error:
            joint = ", " if str(error).startswith(("line ", "column ")) else " "
            error.args = (f"{name}{joint}{error}",)
            raise

    def _read(self, path: Path, name: str, source: Source, layout: Layout | None) -> RawFile:
        options = ReadOptions.of(source, self.settings, layout, self.fixes.get(source.name, ()))
        check_size(path.stat().st_size, options.limits)
        sha256, label = file_sha256(path), layout.label if layout else None
        entry = self.cache_folder / fingerprint(source.name, sha256, options, _reader_version())
        notes = None if self.reread else _cached_notes(entry)
        if notes and notes["read_on"] in (None, self.today.isoformat()):
            return RawFile(name, sha256, entry, label, **notes, is_new=False)

        self.on_read(name)
        self.cache_folder.mkdir(parents=True, exist_ok=True)
        # The notes are written last, so an entry that has them is whole.
        entry.with_suffix(".json").unlink(missing_ok=True)
        try:
            with path.open("rb") as file, in_memory():
                notes = self._keep(parse_file(file, source, options, self.today), entry)
        finally:
            # A file that is still being copied may also look cut or damaged.
            if file_sha256(path) != sha256:
                raise PassingError(f"{name} changed while it was read. Run again once it is whole.")
        entry.with_suffix(".json").write_text(json.dumps(notes))
        return RawFile(name, sha256, entry, label, **notes, is_new=True)

    def _keep(self, batches: Iterator[ParsedBatch], entry: Path) -> dict[str, Any]:
        """Write the batches to the cache. Returns the entry's notes."""
        notes: dict[str, Any] = {"read_on": None, "n_rows": 0, "n_rejected": 0, "batches": {part: [] for part in PARTS}}
        for number, batch in enumerate(batches):
            notes |= {"read_as": batch.read_as, "headers": batch.header.names, "ignored_headers": batch.header.ignored}
            notes["n_rows"] += batch.rows.height
            notes["n_rejected"] += batch.rows["is_rejected"].sum()
            if FUTURE_DATE in batch.problems["rule"]:
                notes["read_on"] = self.today.isoformat()
            for part in PARTS:
                if (table := getattr(batch, part)).height:
                    path = _batch_path(entry, part, number)
                    # A side build may hold a link to the old one.
                    path.unlink(missing_ok=True)
                    with path.open("wb") as file:
                        table.write_parquet(file, compression="lz4")
                    notes["batches"][part].append(number)
        return notes

    def read_workspace(
        self, workspace: Workspace, sources: list[Source], without: Collection[str] = ()
    ) -> dict[str, list[RawFile]]:
        """Every source's files, but those named. All unreadable ones are told at once, to save a run for each."""
        found: dict[str, list[RawFile]] = {source.name: [] for source in sources}
        by_name = {source.name: source for source in sources}
        failures: dict[str, set[str]] = {}
        for path, feeds in sources_of_files(workspace, self.settings).items():
            file = workspace.name_of(path)
            for name in () if file in without else feeds.keys() & by_name.keys():
                try:
                    found[name].append(self.read(path, file, by_name[name], feeds[name]))
                except UnreadableFileError as error:
                    failures.setdefault(file, set()).add(str(error))
        if failures:
            raise UnreadableFilesError({file: "\n".join(sorted(messages)) for file, messages in failures.items()})
        return found

    def forget_all_but(self, kept: Iterable[RawFile]) -> None:
        entries = {file.entry.name for file in kept}
        for path in self.cache_folder.glob("*"):
            if path.name.partition(".")[0] not in entries:
                path.unlink()


def sources_of_files(workspace: Workspace, settings: Settings) -> dict[Path, dict[str, Layout | None]]:
    """Each raw file, with the sources that it feeds and their layouts."""
    own = settings.own_layouts()
    return {path: layouts_of(path.relative_to(workspace.raw).as_posix(), own) for path in workspace.files_of()}


def _cached_notes(entry: Path) -> dict[str, Any] | None:
    try:
        notes: dict[str, Any] = json.loads(entry.with_suffix(".json").read_text())
    except (OSError, ValueError):
        return None
    paths = (_batch_path(entry, part, number) for part, numbers in notes["batches"].items() for number in numbers)
    return notes if all(path.exists() for path in paths) else None
