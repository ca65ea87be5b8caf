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
    """The values that mean an empty cell, in upper or lower case. A number in this list matches however it is written,
    so -9 also matches -9.0."""
    encoding: Encoding = "auto"
    """The character encoding of text files, such as `utf-8` or `cp850`. `auto` chooses among UTF-8, UTF-16 and
    Windows-1252."""
    decimal_mark: DecimalMark = "auto"
    """The decimal mark of numbers: a period, a comma or `auto`. `auto` infers it from each file's numbers, and stops
    the run if they are ambiguous."""
    date_order: DateOrder = "auto"
    """The order of day, month and year in dates such as 03/06/2021 or 21-Apr-04: `dmy`, `mdy`, `ymd` or `auto`. `auto`
    infers it from each column, and stops the run if the dates are ambiguous."""
    century_pivot: Annotated[int, Field(ge=0, le=100)] = 50
    """Two-digit years below this number are read as 20xx, and the others as 19xx."""
    total_names: list[str] = ["gulf", "golfe", "total", "mean", "average"]
    """The words that identify a row of totals when they appear as its stock, species or identifier, as they do in
    published tables."""


class SourceSettings(Section):
    """Settings for a single source go in a section named after it, such as `[sources.survey_tows]`, which can have
    these keys."""

    missing_values: list[Word] | None = None
    """The values that mean an empty cell in this source, in place of `reading.missing_values`."""
    encoding: Encoding | None = None
    """The character encoding of this source's text files, in place of `reading.encoding`."""
    decimal_mark: DecimalMark | None = None
    """The decimal mark in this source's files, in place of `reading.decimal_mark`."""
    date_order: DateOrder | None = None
    """The order of day, month and year in this source's dates, in place of `reading.date_order`."""
    later_file_wins: bool = False
    """Whether a row replaces the rows with the same key in files whose names sort earlier. If false, rows that have the
    same key but disagree are a conflict."""
    last_file_only: list[str] = []
    """A list of file name patterns, such as `export_*.csv`. Of the files that match a pattern, only the one whose name
    sorts last is used."""
    stale_after_days: Annotated[int, Field(ge=1)] | None = None
    """`pandalus status` reports the source as stale if its latest record is more than this many days old."""


class Limits(Section):
    """Limits on the size of raw files. A file that exceeds a limit is refused before it can fill the memory."""

    file_mb: Annotated[int, Field(ge=1)] = 4000
    """The largest size of a file, in MB, both on disk and after decompression."""
    unpacked_ratio: Annotated[int, Field(ge=1)] = 200
    """The largest ratio of a file's decompressed size to its size on disk. It applies only to files that decompress to
    more than `in_memory_mb`."""
    in_memory_mb: Annotated[int, Field(ge=1)] = 100
    """The most data, in MB, that may be read into memory at once. It limits what cannot be read in batches: polygons,
    dBase, R, xls and ods files, and the parts of an xlsx workbook other than its sheets."""
    line_kb: Annotated[int, Field(ge=1, le=10_000)] = 100
    """The largest size of one line of text, or of one cell of a Parquet file, in kB."""
    columns: Annotated[int, Field(ge=1)] = 2000
    """The largest number of columns in a file."""
    members: Annotated[int, Field(ge=1)] = 1000
    """The largest number of files in a zip archive."""


class Stops(Section):
    """The conditions under which a run stops and publishes nothing."""

    rejected_pct: Percent = 20
    """A run stops if more than this percentage of a file's rows is rejected, and they number more than `rejected_rows`.
    Rows that are rejected because they conflict with others are not counted."""
    rejected_rows: Annotated[int, Field(ge=0)] = 10
    """The number of rejected rows that a file may have without stopping a run, whatever their percentage."""
    lost_pct: Percent = 20
    """A run stops if a source, or one year or stock within it, has lost more than this percentage of the most rows that
    it has had since a loss was last accepted. Use `--accept-loss` if the loss is intended."""
    lost_rows: Annotated[int, Field(ge=0)] = 10
    """The number of rows that a year or stock may lose without stopping a run, whatever their percentage. A year that
    loses all its rows still stops the run. In a yearly series, such as `supplied_indices`, so does a year that loses
    more than `lost_pct`, or a stock that loses all its rows."""


class Archive(Section):
    """The folder `archive/`, which keeps the earlier versions of your raw files, settings and models."""

    keep_days: Annotated[int, Field(ge=1)] = 400
    """The number of days for which a version is kept after it was replaced or removed. `release --as-of` can go back
    this far."""


class Database(Section):
    """The resources that DuckDB, the warehouse's database engine, may use."""

    memory_limit_mb: Annotated[int, Field(ge=256)] = DEFAULT_MEMORY_LIMIT_MB
    """The memory that DuckDB may use, in MB, during a run and in `pandalus sql`. Beyond this limit, it uses temporary
    files on disk."""


class LeaveOut(Section):
    """Valid records that you choose to leave out of the estimates. They are listed in `audit.exclusions`."""

    tows: list[Word] = []
    """The identifiers of the survey tows to leave out, together with their catches and lengths."""
    vessels: list[Word] = []
    """The identifiers of the vessels whose logbooks are not used for catch rates. Their landings are still counted."""
    samples: list[Word] = []
    """The identifiers of the samples of the commercial catch to leave out."""
