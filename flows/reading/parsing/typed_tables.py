"""What the formats with typed columns share: Parquet, dBase and R's. A row's number, from 1, is its line."""

from collections.abc import Iterable, Iterator, Mapping
from importlib import import_module
from typing import Any

import polars as pl
import pyarrow as pa

from pandalus.common.text import fold
from pandalus.flows.reading.parsing.cells import Cells, Flag, Header, UnreadableFileError
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.numbers import as_clock, without_mark


def library(name: str, extra: str, what: str) -> Any:
    """The library that reads a format, which only an extra installs."""
    try:
        return import_module(name)
    except ImportError:
        raise UnreadableFileError(f"is {what}. To read it, install Pandalus with its extra `{extra}`.") from None


def chosen_table(headers: Mapping[str, list[str]], expected: ExpectedColumns) -> tuple[str, Header, list[Flag]]:
    """Of a file's named tables, the layout's `sheet`, else the only one that has the source's columns."""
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
        lacking = f"has no table{f' {wanted!r}' if wanted else ''}. It has: {str(list(headers))[1:-1] or 'none'}."
        raise max(errors, key=lambda error: len(getattr(error, "headers", ())), default=UnreadableFileError(lacking))
    [(name, header)] = found.items()
    return name, header, [Flag(0, other, rule="unread_sheet") for other in headers if other != name]


def _text(column: pa.Array, name: str, is_number_field: bool) -> pl.Series:
    kind = column.type.value_type if pa.types.is_dictionary(column.type) else column.type
    if pa.types.is_nested(kind) or isinstance(kind, pa.BaseExtensionType):
        raise UnreadableFileError(f"column {name}: it holds {kind}. Save it as text, numbers or dates.")
    if pa.types.is_dictionary(column.type):
        return _text(column.dictionary, name, is_number_field).gather(pl.Series(column.indices))
    if pa.types.is_duration(kind):
        return pl.Series([None if each is None else as_clock(each) for each in pl.Series(column)], dtype=pl.String)
    text = pl.Series(column.cast(pa.string()), dtype=pl.String)
    if pa.types.is_floating(kind):
        # Past this, a float no longer holds every digit of an identifier.
        is_exact = text.cast(pl.Float64).abs() < (2**53 if pa.types.is_float64(kind) else 2**24)
        whole = pl.Series(column.cast(pa.float64()))
        is_whole = (is_exact & (whole == whole.floor())).fill_null(False)
        text = whole.cast(pl.Int64, strict=False).cast(pl.String).zip_with(is_whole, text)
    return without_mark(text) if is_number_field and (pa.types.is_floating(kind) or pa.types.is_decimal(kind)) else text


def as_cells(
    batches: Iterable[pa.RecordBatch], header: Header, form: str, expected: ExpectedColumns, flags: Iterable[Flag] = ()
) -> Iterator[Cells]:
    """At least one batch."""
    names = {field: header.names[at] for field, at in header.positions.items()}
    first_line = 1
    for batch in batches:
        cells = {field: _text(batch[name], name, field in expected.number_fields) for field, name in names.items()}
        lines = pl.int_range(first_line, first_line + batch.num_rows, eager=True)
        yield Cells(pl.DataFrame({"line": lines, **cells}), header, form, separator="", flags=list(flags))
        first_line += batch.num_rows
    if first_line == 1:
        yield Cells(pl.DataFrame(schema={"line": pl.Int64, **dict.fromkeys(names, pl.String)}), header, form)
