"""The classes with which a source is declared. `validation.py` turns a declaration into its pandera schema."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from pandalus.notes.data import Notes, note, note_from_code_or_text
from pandalus.notes.wording import worded

Kind = Literal["id", "text", "code", "number", "integer", "date", "time", "boolean"]

SQL_TYPES: dict[Kind, str] = {
    "id": "varchar",
    "text": "varchar",
    "code": "varchar",
    "number": "double",
    "integer": "bigint",
    "date": "date",
    "time": "timestamp",
    "boolean": "boolean",
}


@dataclass(frozen=True)
class Range:
    """An interval of numbers, which includes its upper bound."""

    low: float = -math.inf
    high: float = math.inf
    includes_low: bool = True

    def __str__(self) -> str:
        """The range in English.

        >>> str(Range(0)), str(Range(0, 5, includes_low=False))
        ('at least 0', 'over 0 and at most 5')
        """
        return worded(self.notes)

    @property
    def notes(self) -> Notes:
        high = self.high if math.isfinite(self.high) else None
        if math.isfinite(self.low):
            return note("at_least" if self.includes_low else "over", low=self.low, high=high)
        return [] if high is None else note("at_most", high=high)


def positive(high: float = math.inf) -> Range:
    """The range of numbers over zero, up to `high`."""
    return Range(0, high, includes_low=False)


@dataclass(frozen=True)
class Column:
    """One column of a source, with the checks on its values."""

    name: str
    kind: Kind
    description: str
    aliases: tuple[str, ...] = ()
    required: bool = True
    default: str | float | bool | None = None
    """The value that fills a blank cell. It never replaces a bad value."""
    vocabulary: str | None = None
    """The name of the vocabulary in which a code is looked up."""
    possible: Range | None = None
    """The range outside which a value is bad. It rejects the row if the column is required, and else becomes null."""
    usual: Range | None = None
    """The range outside which a value is kept but flagged."""
    sentinels: tuple[float, ...] = ()
    """Numbers in range that people type for "unknown". They are bad values."""
    decisive: bool = False
    """Whether an impossible value rejects the row although the column is optional, as the row exists to give it."""
    strict: bool = False
    """Whether any bad value rejects the row, because a blank has a meaning of its own in this column."""
    follows_from: tuple[str, ...] = ()
    """The columns that this value depends on. A file that revises one of them does not inherit this value."""
    made_from: tuple[str, ...] = ()
    """The columns whose values are joined by hyphens to make this identifier, in a file that lacks it.

    The source's column `<name>_is_given` is then false.
    """
    is_past: bool = False
    """Whether this is a year that cannot be later than the current one."""
    may_be_future: bool = False
    """Whether this date may be in the future."""
    axis: Literal["latitude", "longitude"] | None = None
    """The axis of a coordinate, which must lie within the region of the settings."""
    hint: str = ""
    """The likely cause of a value out of range: a code of the notes' catalogue, or a sentence."""
    limit_setting: str = ""
    """The setting from which the upper bounds of `possible` and `usual` follow, in a workspace that sets it."""
    is_extra: bool = False
    """Whether a workspace's settings declare this column."""

    def optional(self) -> "Column":
        return replace(self, required=False)


@dataclass(frozen=True)
class Rule:
    """A condition across a row's columns. It passes where a value that it needs is null."""

    name: str
    column: str
    holds: str
    """The SQL condition that a valid row meets."""
    remedy: str = ""
    """What to tell the user, for a rule whose name is not a code of the notes' catalogue."""
    rejects: bool = True
    is_extra: bool = False
    """Whether a workspace's settings declare this rule."""

    @property
    def notes(self) -> Notes:
        return note("as_given", text=self.remedy) if self.is_extra else note_from_code_or_text(self.remedy or self.name)


@dataclass(frozen=True)
class Source:
    """One kind of input, such as logbooks: its columns, its key and its rules."""

    name: str
    description: str
    key: tuple[str, ...]
    columns: tuple[Column, ...]
    many_per_key: bool = False
    repeats_are_usual: bool = False
    """Whether identical rows in a file are expected, and so not flagged."""
    replaced_by: tuple[str, ...] = ()
    """The columns by which a later file replaces rows under `later_file_wins`, if they are not the whole key."""
    weight_column: str | None = None
    """The column of kilograms that `audit.duplicates` records, for the catch ledger."""
    one_of: tuple[tuple[str, ...], ...] = ()
    """Groups of optional columns. A file's header needs at least one column of each group."""
    rules: tuple[Rule, ...] = ()
    derived: tuple[str, ...] = ()
    """Headers of published tables whose values Pandalus recomputes, and so ignores without a warning."""
    format: Literal["table", "geojson"] = "table"
    parent: str | None = None
    """The source whose rows these detail, and take their date from. The two keys start with the same column."""
    absence_is_zero: bool = False
    """Whether a row of the parent that has none here had a catch of zero."""
    summed: tuple[str, ...] = ()
    """The columns that are added up over the rows of a key."""
    total_column: str | None = None
    """The column that is summed across keys, so that a row of totals would double its sum."""
    count_of: Mapping[str, str] = field(default_factory=dict, hash=False)
    """For a column of weights, the column that counts the animals weighed."""

    @property
    def time_column(self) -> str | None:
        return next((column.name for column in self.columns if column.kind == "time"), None)

    @property
    def date_sql(self) -> str | None:
        """The SQL for a record's date, or None if the source has none. A yearly record is dated December 31."""
        days = [
            f'"{column.name}"::date'
            for column in self.columns
            if column.kind in ("date", "time") and not column.may_be_future
        ]
        if "year" in self.column_names and not self.column("year").may_be_future:
            days.append("make_date(year, 12, 31)")
        return f"coalesce({', '.join(days)})" if days else None

    @property
    def column_names(self) -> list[str]:
        return [column.name for column in self.columns]

    @property
    def extra_columns(self) -> list[Column]:
        return [column for column in self.columns if column.is_extra]

    @property
    def mergeable_columns(self) -> list[Column]:
        """The columns in which one row of a key may give a value that another leaves blank."""
        optional = [column for column in self.columns if not column.required and column.name not in self.key]
        return [] if self.many_per_key else optional

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)
