"""Infers how a whole file writes its numbers and dates, before any batch of it is typed."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import polars as pl

from pandalus.flows.reading.parsing.cells import Cells, UnreadableFileError
from pandalus.flows.reading.parsing.dates import (
    YEAR_FIRST,
    ambiguous_days,
    has_zoned_times,
    infer_date_order,
    order_matters,
    refuse_day_first,
)
from pandalus.flows.reading.parsing.header import ExpectedColumns, field_of
from pandalus.flows.reading.parsing.layout import column_text, field_text
from pandalus.flows.reading.parsing.numbers import infer_decimal_mark
from pandalus.flows.reading.parsing.values import Conventions


def without_faulty_rows(cells: Cells) -> Cells:
    return replace(cells, text=cells.text.join(cells.faults, on="line", how="anti")) if cells.faults.height else cells


def _date_columns(cells: Cells, expected: ExpectedColumns) -> Iterator[tuple[str, str, pl.Series, bool]]:
    """Each column or field of dates, as its key, its name in messages, its text, and whether only its day is kept."""
    for column in expected.source.columns:
        if column.kind == "date":
            yield column.name, column.name, column_text(cells, column, expected, None), True
        elif column.kind == "time":
            # There may be millions, and those that start with a year are not ambiguous.
            fields = [field for field in expected.fields_of_column(column.name) if field in cells.text]
            is_year_first = pl.all_horizontal(True, *(pl.col(field).str.contains(YEAR_FIRST) for field in fields))
            rows = replace(cells, text=cells.text.filter(~is_year_first.fill_null(False))) if fields else cells
            yield column.name, column.name, column_text(rows, column, expected, None), False
        for header in expected.options.column_layout(column.name).dates:
            yield (
                field_of(header),
                header,
                field_text(cells, field_of(header), column, expected.options),
                column.kind != "time",
            )


def _refuse_mixed_dates(cells: Cells, expected: ExpectedColumns) -> None:
    """Refuse a workbook whose column mixes date cells with dates that are written as text."""
    # A spreadsheet turns 03/06/2021 into a date in its own order, and leaves 13/06/2021 as text.
    for column in (each for each in expected.source.columns if each.kind in ("date", "time")):
        for field in set(expected.fields_of_column(column.name)) & set(cells.text.columns):
            text = cells.text[field]
            text_dates = text.filter(text.str.contains(r"^\s*([0-9]{1,2}[/.-][0-9]{1,2}[/.-]|[0-9]{6}$)"))
            if len(text_dates) and text.str.contains(r"^([0-9]{4}-[0-9]{2}-(0[0-9]|1[0-2]) |[0-9]{5}$)").any():
                raise UnreadableFileError(
                    f"column {column.name}: some cells are dates and others, as {text_dates[0]!r}, are not, so the "
                    "spreadsheet may have swapped days and months. Check them, and make all dates or all text."
                )


def infer_conventions(batches: Callable[[], Iterable[Cells]], expected: ExpectedColumns) -> Conventions:
    """Infer the file's decimal mark and its orders of day, month and year. Each call of `batches` reads it again."""
    options = expected.options
    days: dict[tuple[str, str], dict[str, None]] = {}
    has_comma, time_zones = False, {}
    for cells in map(without_faulty_rows, batches()):
        fields, separator = expected.number_fields & set(cells.text.columns), cells.separator
        has_comma |= any(cells.text[field].str.contains(",", literal=True).any() for field in fields)
        if cells.day_count:
            _refuse_mixed_dates(cells, expected)
        for key, name, text, is_day in _date_columns(cells, expected):
            if is_day and has_zoned_times(text, name):
                time_zones[key] = options.time_zone
            days.setdefault((key, name), {}).update(dict.fromkeys(ambiguous_days(text)))

    def numeric_text(cells: Cells) -> pl.DataFrame:
        computed = [each.computation for each in options.layout.columns.values() if each.computation]
        inputs = {header for each in computed for header in each.number_headers if field_of(header) in fields}
        numeric = [column for column in expected.source.columns if fields & set(expected.fields_of_column(column.name))]
        return cells.text.select(
            "line",
            *(column_text(cells, column, expected, None) for column in numeric if column.kind in ("number", "integer")),
            *(pl.col(field_of(header)).str.strip_chars().alias(repr(header)) for header in sorted(inputs)),
        )

    mark: str = options.decimal_mark
    if mark == "auto":
        is_ambiguous = has_comma or separator in (";", "")
        mark = (
            infer_decimal_mark(map(numeric_text, map(without_faulty_rows, batches())), separator)
            if is_ambiguous
            else "."
        )
    if options.date_order == "ymd" and not options.has_own_date_order:
        for (_, name), distinct_days in days.items():
            refuse_day_first(list(distinct_days), name)
    orders = {
        key: infer_date_order(list(distinct_days), name, options.century_pivot)
        if options.date_order == "auto"
        else options.date_order
        for (key, name), distinct_days in days.items()
    }
    notes = {
        f"dates as {orders[key]}" for (key, _), distinct_days in days.items() if any(map(order_matters, distinct_days))
    }
    notes |= {f"days in {zone}" for zone in time_zones.values()}
    return Conventions(
        decimal_mark=mark,
        date_orders=orders,
        time_zones=time_zones,
        notes=(["decimal commas"] if has_comma and mark == "," else []) + sorted(notes),
    )
