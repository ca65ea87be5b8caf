"""The form that every file format is first reduced to: batches of the wanted columns, as text."""

from dataclasses import dataclass, field

import polars as pl

from pandalus.errors import PandalusError
from pandalus.notes.data import Notes
from pandalus.notes.frames import NOTES

FAULTS = pl.Schema({"line": pl.Int64, "column_name": pl.String, "rule": pl.String, "value": pl.String, "remedy": NOTES})
"""The schema of the faults that reject a row before its values are read, such as a wrong number of cells."""

BATCH_ROWS = 100_000


class UnreadableFileError(PandalusError):
    """No row of the file can be trusted. The message is worded to follow the file's name."""


class HeaderError(UnreadableFileError):
    """The header does not fit the source."""

    def __init__(self, message: str, headers: list[str]) -> None:
        super().__init__(message)
        self.headers = headers


@dataclass(frozen=True)
class Flag:
    """A warning about a file's structure, such as an unread sheet. It rejects no row."""

    line: int
    value: str
    rule: str
    column: str | None = None
    remedy: Notes | None = None
    """What to tell the user. By default, it is the note whose code is the rule."""


@dataclass(frozen=True)
class Header:
    """A file's header row, matched to the fields that are read."""

    names: list[str]
    line: int
    positions: dict[str, int]
    """The position of each field: a source's column, or `field_of` a header that the layout names."""
    ignored: list[str]
    """The headers that are not read."""


@dataclass(frozen=True)
class Cells:
    """One batch of a file's rows, as text."""

    text: pl.DataFrame
    """The column `line`, and one column for each field of the header."""
    header: Header
    form: str
    """The file's format in words, as it is shown to the user."""
    faults: pl.DataFrame = field(default_factory=FAULTS.to_frame)
    separator: str | None = None
    """The character between cells. It is empty for a format such as xlsx, which gives no hint of a decimal mark."""
    day_count: str | None = None
    """The key of `DAY_COUNTS` by which a number is read as a date, in a format that stores dates as numbers."""
    flags: list[Flag] = field(default_factory=list)
    """All the flags of the file so far, including those of earlier batches."""
    skipped_lines: list[int] = field(default_factory=list)
    """The lines that the layout leaves out."""
