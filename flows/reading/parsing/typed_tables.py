"""Helpers for the formats with typed columns: Parquet, dBase and R's. A row's number, from 1, is its line."""

from collections.abc import Iterable, Iterator, Mapping
from importlib import import_module
from typing import Any

import polars as pl
import pyarrow as pa

from pandalus.common.text import fold
from pandalus.flows.reading.parsing.cells import Cells, Flag, Header, UnreadableFileError
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.numbers import format_duration, to_exponent_form


def import_optional(name: str, extra: str, format_name: str) -> Any:
    """Import the library that reads a format, or refuse the file and name the extra that installs it."""
    try:
        return import_module(name)
    except ImportError:
        raise UnreadableFileError(f"is {format_name}. To read it, install Pandalus with its extra `{extra}`.") from None


def choose_table(headers: Mapping[str, list[str]], expected: ExpectedColumns) -> tuple[str, Header, list[Flag]]:
    """Choose among a file's tables: the layout's `sheet`, or else the only one that has the source's columns.

    Returns its name, its header, and a flag for each table that is not read.
    """
    wanted, found, errors = expected.options.layout.sheet, {}, []
    for name in (name for name in headers if wanted is None or fold(name) == fold(wanted)):
        try:
            found[name] = expected.match(headers[name], 0)
        except UnreadableFileError as error:
            errors.append(error)
    if len(found) > 1:
        raise UnreadableFileError(
            f"has several tables that could be read: {str(list(found))[1:-1]}. Name one with `sheet` in a layout."
        )
    if not found:
        message = f"has no table{f' {wanted!r}' if wanted else ''}. It has: {str(list(headers))[1:-1] or 'none'}."
        raise max(errors, key=lambda error: len(getattr(error, "headers", ())), default=UnreadableFileError(message))
    [(name, header)] = found.items()
    return name, header, [Flag(0, other, rule="unread_sheet") for other in headers if other != name]


def _column_to_text(column: pa.Array, name: str, is_number_field: bool) -> pl.Series:
    """An Arrow column as the text that a CSV file would hold for it."""
    kind = column.type.value_type if pa.types.is_dictionary(column.type) else column.type
    if pa.types.is_nested(kind) or isinstance(kind, pa.BaseExtensionType):
        raise UnreadableFileError(f"column {name}: it holds {kind}. Save it as text, numbers or dates.")
    if pa.types.is_dictionary(column.type):
        return _column_to_text(column.dictionary, name, is_number_field).gather(pl.Series(column.indices))
    if pa.types.is_duration(kind):
        return pl.Series(
            [None if each is None else format_duration(each) for each in pl.Series(column)], dtype=pl.String
        )
    text = pl.Series(column.cast(pa.string()), dtype=pl.String)
    if pa.types.is_floating(kind):
        # Past this, a float no longer holds every digit of an identifier.
        is_exact = text.cast(pl.Float64).abs() < (2**53 if pa.types.is_float64(kind) else 2**24)
        whole = pl.Series(column.cast(pa.float64()))
        is_whole = (is_exact & (whole == whole.floor())).fill_null(False)
        text = whole.cast(pl.Int64, strict=False).cast(pl.String).zip_with(is_whole, text)
    return (
        to_exponent_form(text)
        if is_number_field and (pa.types.is_floating(kind) or pa.types.is_decimal(kind))
        else text
    )


def arrow_to_cells(
    batches: Iterable[pa.RecordBatch], header: Header, form: str, expected: ExpectedColumns, flags: Iterable[Flag] = ()
) -> Iterator[Cells]:
    """Convert Arrow batches to cells of text. An empty table still gives one batch."""
    names = {field: header.names[position] for field, position in header.positions.items()}
    first_line = 1
    for batch in batches:
        cells = {
            field: _column_to_text(batch[name], name, field in expected.number_fields) for field, name in names.items()
        }
        lines = pl.int_range(first_line, first_line + batch.num_rows, eager=True)
        yield Cells(pl.DataFrame({"line": lines, **cells}), header, form=form, separator="", flags=list(flags))
        first_line += batch.num_rows
    if first_line == 1:
        yield Cells(pl.DataFrame(schema={"line": pl.Int64, **dict.fromkeys(names, pl.String)}), header, form=form)
