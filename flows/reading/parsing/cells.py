"""What every file format is first reduced to: batches of the columns that we want, as text."""

from dataclasses import dataclass, field

import polars as pl

from pandalus.errors import PandalusError
from pandalus.notes.data import Notes
from pandalus.notes.frames import NOTES

FAULTS = pl.Schema({"line": pl.Int64, "column_name": pl.String, "rule": pl.String, "value": pl.String, "remedy": NOTES})
"""Rows that the format itself shows to be unsound."""

BATCH_ROWS = 100_000


class UnreadableFileError(PandalusError):
    """No row of the file can be trusted. The message follows the file's name."""


class HeaderError(UnreadableFileError):
    """The header does not fit the source."""

    def __init__(self, message: str, headers: list[str]) -> None:
        super().__init__(message)
        self.headers = headers


@dataclass(frozen=True)
class Flag:
    """Something odd that the format itself shows, and that rejects no row."""

    line: int
    value: str
    rule: str
    column: str | None = None
    remedy: Notes | None = None
    """By default, the note whose code is the rule."""


@dataclass(frozen=True)
class Header:
    names: list[str]
    line: int
    positions: dict[str, int]
    """By field: a source's column under one of its own names, or `field_of` a header that the layout names."""
    ignored: list[str]


@dataclass(frozen=True)
class Cells:
    text: pl.DataFrame
    """`line`, and the header's fields."""
    header: Header
    form: str
    """The format, in words."""
    faults: pl.DataFrame = field(default_factory=FAULTS.to_frame)
    separator: str | None = None
    """Empty in a format that has cells of its own, where nothing hints at how to read the text 1,234."""
    day_count: str | None = None
    """How a number in a column of dates is read, in a format that has them."""
    flags: list[Flag] = field(default_factory=list)
    """Those of the file so far."""
    skipped_lines: list[int] = field(default_factory=list)
