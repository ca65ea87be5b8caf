"""The cache of parsed files: an entry for each content and way of reading it."""

import json
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

import pandalus.common.text
from pandalus.flows.changes.fingerprints import code_fingerprint, file_sha256, files_under, fingerprint

PARTS = ("rows", "problems", "changes", "skipped")


@cache
def reader_version() -> str:
    """A hash of the code that parses a file."""
    code = [
        *files_under("flows.reading.parsing", "notes", "schemas"),
        Path(pandalus.common.text.__file__),
        Path(__file__),
        Path(__file__).with_name("parse_job.py"),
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
        return [batch_path(self.entry, part, number) for number in self.batches[part]]


Files = dict[str, list[RawFile]]
"""By source."""


def batch_path(entry: Path, part: str, number: int) -> Path:
    """The Parquet file of one batch of one of the `PARTS`."""
    return entry.with_suffix(f".{part}.{number}.parquet")


def entry_checksum(entry: Path, metadata: dict[str, Any]) -> str:
    """A hash of the whole entry. Parquet has none of its own, so a damaged file could give other numbers."""
    paths = [batch_path(entry, part, number) for part, numbers in metadata["batches"].items() for number in numbers]
    return fingerprint(json.dumps(metadata), [file_sha256(path) for path in paths])


def cached_metadata(entry: Path, today: date) -> dict[str, Any] | None:
    """The metadata of a cache entry, or None if the entry is missing, damaged, or valid only for another day."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        metadata: dict[str, Any] = dict(json.loads(entry.with_suffix(".json").read_bytes()))
        if metadata.pop("checksum") == entry_checksum(entry, metadata) and metadata["read_on"] in (
            None,
            today.isoformat(),
        ):
            return metadata
    return None
