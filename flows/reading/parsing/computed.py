"""Computes a column from the `expression` of its layout."""

from bisect import bisect_left
from collections.abc import Iterator

import polars as pl

from pandalus.flows.reading.parsing.cells import Cells, UnreadableFileError
from pandalus.flows.reading.parsing.dates import day_counts_to_text, parse_dates
from pandalus.flows.reading.parsing.header import field_of
from pandalus.flows.reading.parsing.numbers import parse_numbers, to_exponent_form
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.flows.reading.parsing.values import Conventions, blank_to_null, missing_words
from pandalus.notes.data import note
from pandalus.schemas.declaration import Column
from pandalus.schemas.expressions import LINE, Expression
from pandalus.schemas.validation import failures_where

SIGNIFICANT_DIGITS = 13
"""The significant digits to which a computed number is rounded, so that 4903.0 in ddmm.m is exactly 49.05."""


def _inputs(
    cells: Cells, column: Column, expression: Expression, options: ReadOptions, conventions: Conventions
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The cells that an expression reads, as written and as their types."""
    written, typed = [cells.text["line"].alias(LINE)], [cells.text["line"].alias(LINE)]
    for header in expression.headers:
        field, kind = field_of(header), expression.types[header]
        text = (
            cells.text[field]
            if field in cells.text
            else pl.repeat(None, cells.text.height, dtype=pl.String, eager=True)
        )
        value = text = blank_to_null(text, missing_words(column, options))
        if kind == pl.Float64:
            value = parse_numbers(text, conventions.decimal_mark)
            # Multiplied, a code for unknown would no longer be seen.
            value = value.set(value.is_in([float(each) for each in column.sentinels]).fill_null(False), None)
        elif kind == pl.Date:
            days = day_counts_to_text(text, cells.day_count, False) if cells.day_count else text
            order, zone = conventions.date_orders[field], conventions.time_zones.get(field)
            value = parse_dates(days, order, options.century_pivot, zone)
        written.append(text.alias(header))
        typed.append(value.alias(header))
    return pl.DataFrame(written), pl.DataFrame(typed)


def _first_bad_cell(written: pl.DataFrame, typed: pl.DataFrame) -> pl.Series:
    """Each row's first cell that could not be read as its type, or null."""
    bad = (pl.when(typed[name].is_null()).then(pl.col(name).cast(pl.String)) for name in written.columns)
    return written.select(pl.coalesce(*bad)).to_series()


def _first_failing_line(typed: pl.DataFrame, expression: Expression) -> int:
    def fails_by(index: int) -> bool:
        try:
            typed.head(index + 1).select(expression.value)
        except pl.exceptions.PolarsError:
            return True
        return False

    return int(typed[LINE][bisect_left(range(typed.height - 1), True, key=fails_by)])


def computed_text(
    cells: Cells, column: Column, expression: Expression, options: ReadOptions, conventions: Conventions
) -> pl.Series:
    """The expression's value in each row, as text. A row with a bad cell gets that cell, for its message to show."""
    written, typed = _inputs(cells, column, expression, options, conventions)
    try:
        value = typed.select(expression.value).to_series()
    except pl.exceptions.PolarsError as error:
        raise UnreadableFileError(
            f"line {_first_failing_line(typed, expression)}, column {column.name}: its expression cannot be computed: "
            f"{str(error).splitlines()[0].rstrip('.')}. "
            "Correct the file or the expression."
        ) from None
    text = (value.round_sig_figs(SIGNIFICANT_DIGITS) if value.dtype.is_float() else value).cast(pl.String)
    if column.kind in ("number", "integer"):
        text = to_exponent_form(text.str.strip_suffix(".0"))
    elif column.kind != "time":
        # polars writes the number 7 as 7.0, even in the middle of an identifier.
        text = text.str.replace_all(r"([0-9])\.0\b", "${1}") if expression.number_headers else text
    return _first_bad_cell(written, typed).fill_null(text)


def expression_failures(
    cells: Cells, text: pl.DataFrame, column: Column, options: ReadOptions, conventions: Conventions
) -> Iterator[pl.DataFrame]:
    """The failures of the rows in which a column's expression lacks what it needs. `text` is the corrected batch."""
    if not (expression := options.column_layout(column.name).computation):
        return
    written, typed = _inputs(cells, column, expression, options, conventions)
    effect = "reject" if column.required or column.strict or column.decisive else "null"
    yield failures_where(
        (_first_bad_cell(written, typed) == text[column.name]).fill_null(False),
        column=column.name,
        rule="unreadable",
        remedy=note("bad_input_of_expression", headers=expression.headers),
        effect=effect,
    )
    if isinstance(column.default, int | float) and column.kind in ("number", "boolean"):
        # The default is for a blank cell. A count whose factor is blank is not 1, nor is a tow of blank status valid.
        yield failures_where(
            text[column.name].is_null(),
            column=column.name,
            rule="missing",
            remedy=note("blank_input_of_expression", headers=expression.headers),
            effect=effect,
        )
