"""Turns a column's text into typed values. Text that cannot be read becomes null, for the caller to report."""

from dataclasses import dataclass

import polars as pl

from pandalus.flows.reading.dates import as_date, as_time
from pandalus.flows.reading.numbers import as_number
from pandalus.flows.reading.options import ReadOptions
from pandalus.schemas.declaration import Column
from pandalus.schemas.vocabularies import BLANK, Vocabulary
from pandalus.text import fold

_REMEDIES = {
    "id": "A spreadsheet has rounded this identifier. Export it again, as text.",
    "number": "Write a number, with the same decimal mark as the rest of the file.",
    "integer": "Write a whole number.",
    "date": "Write a real date, as 2021-06-03.",
    "time": "Write a real date with its time of day, as 2021-06-03 14:30:00.",
}


@dataclass(frozen=True)
class Conventions:
    """How one file writes its values."""

    decimal_mark: str
    date_orders: dict[str, str]
    """By column."""


def vocabulary_of(column: Column, options: ReadOptions) -> Vocabulary | None:
    return options.vocabularies.get(column.vocabulary or column.kind)


def unreadable_remedy(column: Column, options: ReadOptions) -> str:
    vocabulary = vocabulary_of(column, options)
    return vocabulary.remedy if vocabulary else _REMEDIES.get(column.kind, "")


def blank_to_null(text: pl.Series, column: Column, options: ReadOptions) -> pl.Series:
    """Trim a column, and make null its empty cells and its words for "missing"."""
    text = text.str.strip_chars()
    blanks = ["", *(word.strip().lower() for word in options.missing_values)]
    if vocabulary := vocabulary_of(column, options):
        blanks += [word.lower() for word in _distinct(text) if vocabulary.codes.get(fold(word)) == BLANK]
    short = (text.str.len_bytes() <= max(len(word.encode()) for word in blanks)).arg_true()
    return text.scatter(short.filter(text.gather(short).str.to_lowercase().is_in(blanks)), None)


def _distinct(text: pl.Series) -> list[str]:
    return text.drop_nulls().unique(maintain_order=True).to_list()


def typed(text: pl.Series, column: Column, options: ReadOptions, conventions: Conventions) -> pl.Series:
    if vocabulary := vocabulary_of(column, options):
        codes = {w: vocabulary.codes.get(fold(w), w if vocabulary.is_open else None) for w in _distinct(text)}
        code = text.replace_strict(codes, default=None, return_dtype=pl.String)
        return code == "true" if column.kind == "boolean" else code
    match column.kind:
        case "id" if text.str.contains("[.,+]").any():
            # A spreadsheet writes 7 as 7.0, and a long identifier as 1.23457E+18.
            is_rounded = text.str.contains(r"^[0-9]([.,][0-9]+)?[eE]\+[0-9]+$").fill_null(False)
            return text.str.replace(r"^([0-9]+)[.,]0+$", "${1}").set(is_rounded, None)
        case "number":
            return as_number(text, conventions.decimal_mark)
        case "integer":
            number = as_number(text, conventions.decimal_mark)
            return number.cast(pl.Int64, strict=False).set((number != number.floor()).fill_null(False), None)
        case "date" | "time":
            read = as_date if column.kind == "date" else as_time
            return read(text, conventions.date_orders[column.name], options.century_pivot)
    return text
