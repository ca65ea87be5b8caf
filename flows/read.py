"""The read step: parses each new or changed raw file, and keeps the result for later runs."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

import pandalus.text
from pandalus.errors import PandalusError
from pandalus.flows.fingerprints import code_fingerprint, file_sha256, files_under, fingerprint
from pandalus.flows.reading import ParsedBatch, ReadOptions, UnreadableFileError, parse_file
from pandalus.schemas.declaration import Source
from pandalus.schemas.validation import FUTURE_DATE
from pandalus.settings import Settings
from pandalus.workspace import Workspace


@cache
def _reader_version() -> str:
    code = [*files_under("flows.reading", "schemas"), Path(pandalus.text.__file__), Path(__file__)]
    return code_fingerprint(code, ["polars", "pandera"])


@dataclass(frozen=True)
class RawFile:
    """A raw file whose parsed rows are in the cache."""

    name: str
    sha256: str
    entry: Path
    """The stem of its files in the cache. It changes with the content, the read settings and the reader."""
    ignored_headers: list[str]
    read_on: str | None
    """Set if the file has a date in the future, which another day may accept."""
    batches: dict[str, list[int]]
    """The numbers of the batches that have `rows`, and of those that have `problems`."""
    is_new: bool

    def paths(self, part: str) -> list[Path]:
        """The Parquet files of the `rows` or the `problems`."""
        return [_batch_path(self.entry, part, number) for number in self.batches[part]]


def _batch_path(entry: Path, part: str, number: int) -> Path:
    return entry.with_suffix(f".{part}.{number}.parquet")


@dataclass(frozen=True)
class Reader:
    cache_folder: Path
    settings: Settings
    today: date
    reread: bool = False
    on_read: Callable[[str], None] = lambda name: None

    def read(self, path: Path, name: str, source: Source) -> RawFile:
        options = ReadOptions.of(source, self.settings)
        try:
            sha256 = file_sha256(path)
        except OSError as error:
            raise UnreadableFileError(f"{name} cannot be opened: {error.strerror}.") from error
        entry = self.cache_folder / fingerprint(source.name, sha256, options, _reader_version())
        notes = None if self.reread else _cached_notes(entry)
        if notes and notes["read_on"] in (None, self.today.isoformat()):
            return RawFile(name, sha256, entry, **notes, is_new=False)

        self.on_read(name)
        self.cache_folder.mkdir(parents=True, exist_ok=True)
        # The notes are written last, so an entry that has them is whole.
        entry.with_suffix(".json").unlink(missing_ok=True)
        try:
            with path.open("rb") as file:
                notes = self._keep(parse_file(file, source, options, self.today), entry)
        except UnreadableFileError as error:
            joint = ", " if str(error).startswith(("line ", "column ")) else " "
            raise UnreadableFileError(f"{name}{joint}{error}") from error
        if file_sha256(path) != sha256:
            raise UnreadableFileError(f"{name} changed while it was read. Run again once it is whole.")
        entry.with_suffix(".json").write_text(json.dumps(notes))
        return RawFile(name, sha256, entry, **notes, is_new=True)

    def _keep(self, batches: Iterator[ParsedBatch], entry: Path) -> dict[str, Any]:
        """Write the batches to the cache. Returns the entry's notes."""
        notes: dict[str, Any] = {"read_on": None, "batches": {"rows": [], "problems": []}}
        for number, batch in enumerate(batches):
            notes["ignored_headers"] = batch.ignored_headers
            if FUTURE_DATE in batch.problems["rule"]:
                notes["read_on"] = self.today.isoformat()
            for part, table in (("rows", batch.rows), ("problems", batch.problems)):
                if table.height:
                    with _batch_path(entry, part, number).open("wb") as file:
                        table.write_parquet(file, compression="lz4")
                    notes["batches"][part].append(number)
        return notes

    def read_workspace(self, workspace: Workspace, sources: list[Source]) -> dict[str, list[RawFile]]:
        """Every source's files. All unreadable ones are named at once, to save a run for each."""
        found: dict[str, list[RawFile]] = {source.name: [] for source in sources}
        failures = []
        for source in sources:
            for path in workspace.files_of(source.name):
                try:
                    found[source.name].append(self.read(path, workspace.name_of(path), source))
                except UnreadableFileError as error:
                    failures.append(str(error))
        if failures:
            raise PandalusError("\n".join(failures))
        self._forget_all_but({file.entry.name for files in found.values() for file in files})
        return found

    def _forget_all_but(self, entries: set[str]) -> None:
        for path in self.cache_folder.glob("*"):
            if path.name.partition(".")[0] not in entries:
                path.unlink()


def _cached_notes(entry: Path) -> dict[str, Any] | None:
    try:
        notes: dict[str, Any] = json.loads(entry.with_suffix(".json").read_text())
    except (OSError, ValueError):
        return None
    paths = (_batch_path(entry, part, number) for part, numbers in notes["batches"].items() for number in numbers)
    return notes if all(path.exists() for path in paths) else None
