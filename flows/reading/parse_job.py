"""Parses and validates one raw file, and writes the result to the cache."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

from pandalus.common.access import make_private_folder
from pandalus.errors import AlertFact, TransientError
from pandalus.flows.changes.fingerprints import file_sha256
from pandalus.flows.reading.cache import PARTS, batch_path, entry_checksum
from pandalus.flows.reading.parsing import ParsedBatch, ReadOptions, UnreadableFileError, parse_file
from pandalus.flows.reading.parts import open_raw
from pandalus.schemas.declaration import Source
from pandalus.schemas.validation import FUTURE_DATE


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
        self.entry.with_suffix(".json").write_text(
            json.dumps(metadata | {"checksum": entry_checksum(self.entry, metadata)})
        )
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
            metadata["n_rejected"] += batch.rows.join(batch.changes.filter(action="void"), "line", "anti")[
                "is_rejected"
            ].sum()
            if FUTURE_DATE in batch.problems["rule"]:
                metadata["read_on"] = self.today.isoformat()
            for part in PARTS:
                if (table := getattr(batch, part)).height:
                    path = batch_path(self.entry, part, number)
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
