"""The cache of parsed files: an entry for each content and way of reading it."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

import pandalus.common.text
from pandalus.common.access import make_private_folder
from pandalus.errors import AlertFact, TransientError
from pandalus.flows.changes.fingerprints import code_fingerprint, file_sha256, files_under, fingerprint
from pandalus.flows.reading.parsing import ParsedBatch, ReadOptions, UnreadableFileError, parse_file
from pandalus.flows.reading.parts import open_raw
from pandalus.schemas.declaration import Source
from pandalus.schemas.validation import FUTURE_DATE

PARTS = ("rows", "problems", "changes", "skipped")


@cache
def reader_version() -> str:
    """A hash of the code that parses a file."""
    code = [
        *files_under("flows.reading.parsing", "notes", "schemas"),
        Path(pandalus.common.text.__file__),
        Path(__file__),
    ]
    return code_fingerprint(code, ["polars", "pandera", "charset-normalizer", "python-calamine"])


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
    columns: list[str]
    """The source's columns that it gives."""
    read_on: str | None
    """Set if the file has a date in the future, which another day may accept."""
    n_rows: int
    n_rejected: int
    batches: dict[str, list[int]]
    """For each of the `PARTS`, the numbers of the batches that have any."""
    is_new: bool = field(compare=False)
    member: str | None = None
    """The file that this is, of several in an archive."""
    column: str | None = None
    """The header that this is, of a table with a column for each species."""
    companions: dict[str, str] = field(default_factory=dict)
    """The other files of a shapefile, with their hashes."""

    @property
    def delivery(self) -> str:
        """What counts as one file when duplicates and conflicts are settled."""
        return f"{self.name}#{self.member}" if self.member else self.name

    @property
    def label(self) -> str:
        """The `file` of its rows."""
        return f"{self.delivery}#{self.column}" if self.column else self.delivery

    def paths(self, part: str) -> list[Path]:
        """The Parquet files of one of the `PARTS`."""
        return [_batch_path(self.entry, part, number) for number in self.batches[part]]


Files = dict[str, list[RawFile]]
"""By source."""


def _batch_path(entry: Path, part: str, number: int) -> Path:
    return entry.with_suffix(f".{part}.{number}.parquet")


@dataclass(frozen=True)
class ParseJob:
    """The work of parsing one file into the cache, which another thread or machine can do."""

    path: Path
    name: str
    source: Source
    options: ReadOptions
    sha256: str
    entry: Path
    today: date
    companions: dict[Path, str] = field(default_factory=dict)

    def run(self) -> dict[str, Any] | Exception:
        """Parse the file, and return its metadata. An error is returned, so that the other files are still read."""
        try:
            with naming_file_in_errors(self.path, self.name):
                return self._parse()
        except (UnreadableFileError, TransientError) as error:
            return error

    def _parse(self) -> dict[str, Any]:
        make_private_folder(self.entry.parent)
        # A side build may hold a link to the old metadata.
        self.entry.with_suffix(".json").unlink(missing_ok=True)
        try:
            with open_raw(self.path) as file:
                metadata = self._write_batches(parse_file(file, self.source, self.options, self.today))
        finally:
            # A file that is still being copied may also look cut or damaged.
            if any(file_sha256(path) != sha256 for path, sha256 in {self.path: self.sha256, **self.companions}.items()):
                message = f"{self.name} changed while it was read. Run again once it is whole."
                raise TransientError(message, facts=[AlertFact("changing_file", file=self.name)])
        self.entry.with_suffix(".json").write_text(json.dumps(metadata | {"checksum": _checksum(self.entry, metadata)}))
        return metadata

    def _write_batches(self, batches: Iterator[ParsedBatch]) -> dict[str, Any]:
        metadata: dict[str, Any] = {
            "read_on": None,
            "n_rows": 0,
            "n_rejected": 0,
            "batches": {part: [] for part in PARTS},
        }
        for number, batch in enumerate(batches):
            metadata |= {
                "read_as": batch.read_as,
                "headers": batch.header.names,
                "ignored_headers": batch.header.ignored,
            }
            metadata["columns"] = batch.columns
            metadata["n_rows"] += batch.rows.height
            metadata["n_rejected"] += batch.rows["is_rejected"].sum()
            if FUTURE_DATE in batch.problems["rule"]:
                metadata["read_on"] = self.today.isoformat()
            for part in PARTS:
                if (table := getattr(batch, part)).height:
                    path = _batch_path(self.entry, part, number)
                    # A side build may hold a link to the old one.
                    path.unlink(missing_ok=True)
                    with path.open("wb") as file:
                        table.write_parquet(file, compression="lz4", statistics=False)
                    metadata["batches"][part].append(number)
        return metadata


@contextmanager
def naming_file_in_errors(path: Path, name: str) -> Iterator[None]:
    """Put the file's name in any error from reading it."""
    try:
        yield
    except OSError as error:
        if error.filename != str(path):
            raise
        if isinstance(error, FileNotFoundError) and not path.is_symlink():
            message = f"{name} was removed while it was read. Run again."
            raise TransientError(message, facts=[AlertFact("changing_file", file=name)]) from error
        raise UnreadableFileError(f"{name} cannot be opened: {error.strerror}.") from error
    except UnreadableFileError as error:
        joint = ", " if str(error).startswith(("line ", "column ")) else " "
        error.args = (f"{name}{joint}{error}",)
        raise


def _checksum(entry: Path, metadata: dict[str, Any]) -> str:
    """A hash of the whole entry. Parquet has none of its own, so a damaged file could give other numbers."""
    paths = [_batch_path(entry, part, number) for part, numbers in metadata["batches"].items() for number in numbers]
    return fingerprint(json.dumps(metadata), [file_sha256(path) for path in paths])


def cached_metadata(entry: Path, today: date) -> dict[str, Any] | None:
    """The metadata of a cache entry, or None if the entry is missing, damaged, or valid only for another day."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        metadata: dict[str, Any] = dict(json.loads(entry.with_suffix(".json").read_bytes()))
        if metadata.pop("checksum") == _checksum(entry, metadata) and metadata["read_on"] in (None, today.isoformat()):
            return metadata
    return None
