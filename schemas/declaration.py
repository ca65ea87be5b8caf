"""The terms in which a source is declared. `validation.py` turns a declaration into its pandera schema."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from pandalus.notes.data import Notes, note, own_or_given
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
    low: float = -math.inf
    high: float = math.inf
    includes_low: bool = True

    def __str__(self) -> str:
        """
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
    return Range(0, high, includes_low=False)


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    description: str
    aliases: tuple[str, ...] = ()
    required: bool = True
    default: str | float | bool | None = None
    """Fills a blank, never a bad value."""
    vocabulary: str | None = None
    """The list of names that a code is looked up in."""
    possible: Range | None = None
    """Outside this, a value is bad: the row is rejected if the column is required, else the value is null."""
    usual: Range | None = None
    """Outside this, a value is kept and flagged."""
    sentinels: tuple[float, ...] = ()
    """Numbers in range that people type for "unknown". They are bad values."""
    decisive: bool = False
    """The row exists to give this optional value, so an impossible one rejects it."""
    strict: bool = False
    """A blank has a meaning of its own, which a bad value must not take: any rejects the row."""
    follows_from: tuple[str, ...] = ()
    """The columns that its value goes with. A file that revises one of them does not inherit this value."""
    is_past: bool = False
    """A year that cannot be after this one."""
    may_be_future: bool = False
    """A date that can be set ahead."""
    axis: Literal["latitude", "longitude"] | None = None
    """A position must lie in the region of the settings."""
    hint: str = ""
    """The likely cause of a value out of range: a code of the notes' catalogue, or a sentence."""
    is_extra: bool = False
    """Whether a workspace's settings declare it."""

    def optional(self) -> "Column":
        return replace(self, required=False)


@dataclass(frozen=True)
class Rule:
    """A condition across a row's columns. It passes where a value that it needs is null."""

    name: str
    column: str
    holds: str
    """A SQL expression."""
    remedy: str = ""
    """A sentence, for a rule whose name is not a code of the notes' catalogue."""
    rejects: bool = True
    is_extra: bool = False
    """Whether a workspace's settings declare it."""

    @property
    def notes(self) -> Notes:
        return note("as_given", text=self.remedy) if self.is_extra else own_or_given(self.remedy or self.name)


@dataclass(frozen=True)
class Source:
    name: str
    description: str
    key: tuple[str, ...]
    columns: tuple[Column, ...]
    many_per_key: bool = False
    repeats_are_usual: bool = False
    """Whether identical rows in a file are expected, and so not flagged."""
    replaced_by: tuple[str, ...] = ()
    """Under `later_file_wins`, what a later file replaces as a whole, if it is more than one key."""
    weight_column: str | None = None
    """Kilograms that `audit.duplicates` records, for the catch ledger."""
    one_of: tuple[tuple[str, ...], ...] = ()
    """Groups of optional columns, of which a file's header needs at least one each."""
    rules: tuple[Rule, ...] = ()
    derived: tuple[str, ...] = ()
    """Headers of published tables whose values we compute again, and so pass over without a word."""
    format: Literal["table", "geojson"] = "table"
    parent: str | None = None
    """The source whose rows these detail, and take their date from. The two keys start with the same column."""
    absence_is_zero: bool = False
    """Whether a row of the parent that has none here had a catch of zero."""
    summed: tuple[str, ...] = ()
    """The columns that are added up over the rows of a key."""
    totalled: str | None = None
    """The column that is summed over rows, and in which a row named as a total would therefore count them twice."""
    count_of: Mapping[str, str] = field(default_factory=dict, hash=False)
    """For a column of weights, the column that counts the animals weighed."""

    @property
    def time_column(self) -> str | None:
        return next((column.name for column in self.columns if column.kind == "time"), None)

    @property
    def date_sql(self) -> str | None:
        """When a record was made. That of a whole year is dated by its last day."""
        days = [f'"{c.name}"::date' for c in self.columns if c.kind in ("date", "time") and not c.may_be_future]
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
