"""Turns a column's text into typed values. Text that cannot be read becomes null, for the caller to report."""

from dataclasses import dataclass, field

import polars as pl

from pandalus.common.text import code_key, fold
from pandalus.flows.reading.parsing.dates import parse_dates, parse_times
from pandalus.flows.reading.parsing.numbers import parse_numbers, parse_sexagesimal
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.notes.data import Notes, note
from pandalus.schemas.declaration import Column
from pandalus.schemas.vocabularies import BLANK, Vocabulary

_REMEDIES = {
    "id": note("write_id"),
    "number": note("write_number"),
    "integer": note("write_integer"),
    "date": note("write_date"),
    "time": note("write_time"),
}


@dataclass(frozen=True)
class Conventions:
    """How one file writes its values."""

    decimal_mark: str
    date_orders: dict[str, str]
    """The order of day, month and year in each column of dates, and in each field of dates that a layout joins."""
    time_zones: dict[str, str] = field(default_factory=dict)
    """The region's zone, for the columns and fields of dates that hold times of another."""
    notes: list[str] = field(default_factory=list)
    """The conventions that affected the reading, in words."""


def vocabulary_of(column: Column, options: ReadOptions) -> Vocabulary | None:
    return options.vocabularies.get(column.vocabulary or column.kind)


def unreadable_remedy(column: Column, options: ReadOptions) -> Notes:
    """What to tell the user about a value of this column that cannot be parsed."""
    vocabulary = vocabulary_of(column, options)
    if (unit := options.column_layout(column.name).unit) in ("ddmm.m", "ddmmss"):
        return note("write_minutes", unit=unit)
    return vocabulary.remedy_notes if vocabulary else _REMEDIES.get(column.kind, [])


def missing_words(column: Column, options: ReadOptions) -> list[str]:
    """The words that mean an empty cell in this column, in lower case, except those that its layout uses as codes."""
    column_layout = options.column_layout(column.name)
    words = options.missing_values if column_layout.missing_values is None else column_layout.missing_values
    coded = {code_key(word) for word in column_layout.codes}
    return [word.strip().lower() for word in words if code_key(word) not in coded]


def blank_to_null(text: pl.Series, words: list[str]) -> pl.Series:
    """Trim a column, and make null its empty cells and these words for "missing"."""
    text = text.str.strip_chars()
    blanks = ["", *words]
    short = (text.str.len_bytes() <= max(len(word.encode()) for word in blanks)).arg_true()
    if len(short):
        text = text.scatter(short.filter(text.gather(short).str.to_lowercase().is_in(blanks)), None)
    if numbers := pl.Series(words, dtype=pl.String).cast(pl.Float64, strict=False).drop_nulls().drop_nans().to_list():
        is_code = (
            text.str.replace_all(r"\s", "")
            .str.replace(",", ".", literal=True)
            .cast(pl.Float64, strict=False)
            .is_in(numbers)
        )
        return text.set(is_code.fill_null(False), None)
    return text


def undetermined_to_null(text: pl.Series, column: Column, options: ReadOptions) -> pl.Series:
    """Make null the words that a vocabulary has for "not determined"."""
    vocabulary = vocabulary_of(column, options)
    if not vocabulary or BLANK not in vocabulary.codes.values():
        return text
    words = [word for word in _distinct(text) if vocabulary.codes.get(fold(word)) == BLANK]
    return text.set(text.is_in(words).fill_null(False), None)


def _distinct(text: pl.Series) -> list[str]:
    return text.drop_nulls().unique(maintain_order=True).to_list()


def parse_column(text: pl.Series, column: Column, options: ReadOptions, conventions: Conventions) -> pl.Series:
    """Parse a column's text as its kind of value, with null where it cannot be parsed."""
    if vocabulary := vocabulary_of(column, options):
        codes = {
            word: vocabulary.codes.get(fold(word), word if vocabulary.is_open else None) for word in _distinct(text)
        }
        code = text.replace_strict(codes, default=None, return_dtype=pl.String)
        return code == "true" if column.kind == "boolean" else code
    if column.kind == "id" and (text.str.len_bytes() > text.str.len_chars()).any():
        # An accent may be stored apart from its letter, and would then match no other file's.
        text = text.str.normalize("NFC")
    match column.kind:
        case "id" if text.str.contains("[.,+]").any():
            # A spreadsheet writes 7 as 7.0, and a long identifier as 1.23457E+18.
            is_rounded = text.str.contains(r"^[0-9]([.,][0-9]+)?[eE]\+[0-9]+$").fill_null(False)
            return text.str.replace(r"^([0-9]+)[.,]0+$", "${1}").set(is_rounded, None)
        case "number":
            bare = text.str.strip_suffix("%").str.strip_chars() if column.name.endswith("_pct") else text
            numbers = parse_numbers(bare, conventions.decimal_mark)
            return (
                numbers.fill_null(parse_sexagesimal(text, column))
                if numbers.null_count() > text.null_count()
                else numbers
            )
        case "integer":
            number = parse_numbers(text, conventions.decimal_mark)
            return number.cast(pl.Int64, strict=False).set((number != number.floor()).fill_null(False), None)
        case "date":
            order, time_zone = conventions.date_orders[column.name], conventions.time_zones.get(column.name)
            return parse_dates(text, order, options.century_pivot, time_zone)
        case "time":
            return parse_times(text, conventions.date_orders[column.name], options.century_pivot)
    return text


def as_text(values: pl.Series) -> pl.Series:
    """Write values as DuckDB does, so that a row has the same key in every audit table."""
    text = values.cast(pl.String)
    return text.str.replace(r"\.?0{1,6}$", "") if values.dtype == pl.Datetime else text
