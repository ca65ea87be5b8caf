"""Settings of how files are read, and of when a run stops."""

import codecs
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from pandalus.settings.base import Percent, Section
from pandalus.warehouse import DEFAULT_MEMORY_LIMIT_MB


def _check_encoding(name: str) -> str:
    if name == "auto":
        return name
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise ValueError(f"{name!r} is not an encoding. Give one such as utf-8, utf-16 or windows-1252") from None
    return codecs.lookup(name).name


Encoding = Annotated[str, AfterValidator(_check_encoding)]
DecimalMark = Literal["auto", ".", ","]
DateOrder = Literal["auto", "dmy", "mdy", "ymd"]
Word = Annotated[str, BeforeValidator(lambda given: str(given) if isinstance(given, int | float) else given)]
"""Text that may also be given as a number, so that a code such as -9 needs no quotes."""


class Reading(Section):
    """How raw files are read."""

    missing_values: list[Word] = ["NA", "N/A", "NULL", ".", "-"]
    """Words that mean an empty cell, in any case. A number stands for itself however it is written."""
    encoding: Encoding = "auto"
    """That of text files, as `utf-8` or `cp850`. `auto` chooses among UTF-8, UTF-16 and Windows-1252."""
    decimal_mark: DecimalMark = "auto"
    """`auto` settles it from each file's numbers, and stops if they leave a doubt."""
    date_order: DateOrder = "auto"
    """For dates such as 03/06/2021 or 21-Apr-04. `auto` settles it from each column, and stops if it cannot."""
    century_pivot: Annotated[int, Field(ge=0, le=100)] = 50
    """Two-digit years under this are 20xx; the others are 19xx."""
    total_names: list[str] = ["gulf", "golfe", "total", "mean", "average"]
    """What published tables write as the stock, species or identifier of a row of totals."""


class SourceSettings(Section):
    """Settings of one source, as `[sources.survey_tows]`."""

    missing_values: list[Word] | None = None
    """Replaces `reading.missing_values`."""
    encoding: Encoding | None = None
    """Replaces `reading.encoding`."""
    decimal_mark: DecimalMark | None = None
    """Replaces `reading.decimal_mark`."""
    date_order: DateOrder | None = None
    """Replaces `reading.date_order`."""
    later_file_wins: bool = False
    """Whether a key in a later-named file replaces the same key in earlier ones, in place of a conflict."""
    last_file_only: list[str] = []
    """File name patterns, such as `export_*.csv`. Of the files that match one, only the last by name counts."""
    stale_after_days: Annotated[int, Field(ge=1)] | None = None
    """`status` calls the source stale when its latest record is older than this."""


class Limits(Section):
    """What a file may hold. One that is past a limit is refused before it fills the memory."""

    file_mb: Annotated[int, Field(ge=1)] = 4000
    """Its size, on disk and unpacked."""
    unpacked_ratio: Annotated[int, Field(ge=1)] = 200
    """Its unpacked size over its size on disk, once the first is past `in_memory_mb`."""
    in_memory_mb: Annotated[int, Field(ge=1)] = 100
    """What cannot be read in batches: polygons, dBase, R, xls and ods files, or an xlsx workbook but for its sheets."""
    line_kb: Annotated[int, Field(ge=1, le=10_000)] = 100
    """A line of text, or a cell of a Parquet file."""
    columns: Annotated[int, Field(ge=1)] = 2000
    """Its columns."""
    members: Annotated[int, Field(ge=1)] = 1000
    """The files in a zip archive."""


class Stops(Section):
    """When a run publishes nothing."""

    rejected_pct: Percent = 20
    """Stop if over this share of a file's rows is rejected, conflicts aside, and more than `rejected_rows`."""
    rejected_rows: Annotated[int, Field(ge=0)] = 10
    """Up to this many rejected rows in a file never stop a run."""
    lost_pct: Percent = 20
    """Stop if a source, or a year or stock of it, lost over this share of its rows, unless `--accept-loss`."""
    lost_rows: Annotated[int, Field(ge=0)] = 10
    """A year or stock may lose up to this many rows, unless that empties the year or it is of a yearly series."""


class Database(Section):
    """DuckDB's use of the machine."""

    memory_limit_mb: Annotated[int, Field(ge=256)] = DEFAULT_MEMORY_LIMIT_MB
    """Past this, DuckDB works on disk: in a run, and for `sql`."""


class LeaveOut(Section):
    """Sound records that are not to count, by identifier. They are listed in `audit.exclusions`."""

    tows: list[Word] = []
    """Survey tows, with their catches and lengths."""
    vessels: list[Word] = []
    """Vessels whose logbooks give no observation of catch and effort. Their landings still count."""
    samples: list[Word] = []
    """Samples of the commercial catch."""
