"""The read step: parses each new or changed raw file, and keeps the result for later runs."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

import polars as pl

import pandalus.text
from pandalus.errors import PandalusError
from pandalus.flows.fingerprints import code_fingerprint, file_sha256, files_under, fingerprint
from pandalus.flows.reading import ReadOptions, UnreadableFileError, parse_file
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
    is_new: bool

    def table(self, part: str) -> pl.DataFrame:
        """The `rows` or the `problems`, with the file's name."""
        with self.entry.with_suffix(f".{part}.parquet").open("rb") as file:
            return pl.read_parquet(file).select(pl.lit(self.name).alias("file"), pl.all())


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
            return RawFile(name, sha256, entry, notes["ignored_headers"], notes["read_on"], is_new=False)

        self.on_read(name)
        content = path.read_bytes()
        if hashlib.sha256(content).hexdigest() != sha256:
            raise UnreadableFileError(f"{name} changed while it was read. Run again once it is whole.")
        try:
            parsed = parse_file(content, source, options, self.today)
        except UnreadableFileError as error:
            joint = ", " if str(error).startswith(("line ", "column ")) else " "
            raise UnreadableFileError(f"{name}{joint}{error}") from error
        read_on = self.today.isoformat() if FUTURE_DATE in parsed.problems["rule"] else None
        self.cache_folder.mkdir(parents=True, exist_ok=True)
        # The notes are written last, so an entry that has them is whole.
        entry.with_suffix(".json").unlink(missing_ok=True)
        for part, table in (("rows", parsed.rows), ("problems", parsed.problems)):
            with entry.with_suffix(f".{part}.parquet").open("wb") as file:
                table.write_parquet(file)
        notes = {"ignored_headers": parsed.ignored_headers, "read_on": read_on}
        entry.with_suffix(".json").write_text(json.dumps(notes))
        return RawFile(name, sha256, entry, parsed.ignored_headers, read_on, is_new=True)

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
    return notes if all(entry.with_suffix(f".{part}.parquet").exists() for part in ("rows", "problems")) else None
