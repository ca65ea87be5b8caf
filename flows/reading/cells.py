"""What every file format is first reduced to: batches of a source's columns, as text."""

from dataclasses import dataclass, field

import polars as pl

from pandalus.errors import PandalusError

FAULTS = pl.Schema(
    {"line": pl.Int64, "column_name": pl.String, "rule": pl.String, "value": pl.String, "remedy": pl.String}
)
"""Rows that the format itself shows to be unsound."""


class UnreadableFileError(PandalusError):
    """No row of the file can be trusted. The message follows the file's name."""


@dataclass(frozen=True)
class Cells:
    text: pl.DataFrame
    """`line`, and those of the source's columns that the file has."""
    faults: pl.DataFrame
    separator: str | None = None
    header_line: int = 1
    ignored_headers: list[str] = field(default_factory=list)
