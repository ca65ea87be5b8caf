"""Settles how a whole file writes its numbers and dates, before any batch of it is typed."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import polars as pl

from pandalus.flows.reading.parsing.cells import Cells, UnreadableFileError
from pandalus.flows.reading.parsing.dates import (
    YEAR_FIRST,
    days_in_doubt,
    has_instants,
    order_matters,
    refuse_day_first,
    settle_date_order,
)
from pandalus.flows.reading.parsing.header import ExpectedColumns, field_of
from pandalus.flows.reading.parsing.layout import column_text, field_text
from pandalus.flows.reading.parsing.numbers import settle_decimal_mark
from pandalus.flows.reading.parsing.values import Conventions


def sound_rows(cells: Cells) -> Cells:
    return replace(cells, text=cells.text.join(cells.faults, on="line", how="anti")) if cells.faults.height else cells


def _dates(cells: Cells, expected: ExpectedColumns) -> Iterator[tuple[str, str, pl.Series, bool]]:
    """Each column or field of dates: its key, its name for the user, its text, and whether only its day is kept."""
    for column in expected.source.columns:
        if column.kind == "date":
            yield column.name, column.name, column_text(cells, column, expected, None), True
        elif column.kind == "time":
            # There may be millions, and those that start with a year leave nothing to settle.
            fields = [field for field in expected.fields_of_column(column.name) if field in cells.text]
            is_plain = pl.all_horizontal(True, *(pl.col(field).str.contains(YEAR_FIRST) for field in fields))
            rows = replace(cells, text=cells.text.filter(~is_plain.fill_null(False))) if fields else cells
            yield column.name, column.name, column_text(rows, column, expected, None), False
        for header in expected.options.of_column(column.name).dates:
            yield (
                field_of(header),
                header,
                field_text(cells, field_of(header), column, expected.options),
                column.kind != "time",
            )


def _refuse_mixed_dates(cells: Cells, expected: ExpectedColumns) -> None:
    """A spreadsheet turns 03/06/2021 into a date in its own order, and leaves 13/06/2021 as text."""
    for column in (each for each in expected.source.columns if each.kind in ("date", "time")):
        for field in set(expected.fields_of_column(column.name)) & set(cells.text.columns):
            text = cells.text[field]
            left = text.filter(text.str.contains(r"^\s*([0-9]{1,2}[/.-][0-9]{1,2}[/.-]|[0-9]{6}$)"))
            if len(left) and text.str.contains(r"^([0-9]{4}-[0-9]{2}-(0[0-9]|1[0-2]) |[0-9]{5}$)").any():
                raise UnreadableFileError(
                    f"column {column.name}: some cells are dates and others, as {left[0]!r}, are not, so the "
                    "spreadsheet may have swapped days and months. Check them, and make all dates or all text."
                )


def settle_conventions(batches: Callable[[], Iterable[Cells]], expected: ExpectedColumns) -> Conventions:
    """The file's decimal mark and orders of dates. Each call of `batches` goes over it again."""
    options = expected.options
    days: dict[tuple[str, str], dict[str, None]] = {}
    has_comma, time_zones = False, {}
    for cells in map(sound_rows, batches()):
        fields, separator = expected.number_fields & set(cells.text.columns), cells.separator
        has_comma |= any(cells.text[field].str.contains(",", literal=True).any() for field in fields)
        if cells.day_count:
            _refuse_mixed_dates(cells, expected)
        for key, name, text, is_day in _dates(cells, expected):
            if is_day and has_instants(text, name):
                time_zones[key] = options.time_zone
            days.setdefault((key, name), {}).update(dict.fromkeys(days_in_doubt(text)))

    def numbers(cells: Cells) -> pl.DataFrame:
        numeric = [c for c in expected.source.columns if fields & set(expected.fields_of_column(c.name))]
        return cells.text.select("line", *(column_text(cells, column, expected, None) for column in numeric))

    mark: str = options.decimal_mark
    if mark == "auto":
        in_doubt = has_comma or separator in (";", "")
        mark = settle_decimal_mark(map(numbers, map(sound_rows, batches())), separator) if in_doubt else "."
    if options.date_order == "ymd" and not options.has_own_date_order:
        for (_, name), found in days.items():
            refuse_day_first(list(found), name)
    orders = {
        key: settle_date_order(list(found), name, options.century_pivot)
        if options.date_order == "auto"
        else options.date_order
        for (key, name), found in days.items()
    }
    notes = {f"dates as {orders[key]}" for (key, _), found in days.items() if any(map(order_matters, found))}
    notes |= {f"days in {zone}" for zone in time_zones.values()}
    return Conventions(
        mark, orders, time_zones, (["decimal commas"] if has_comma and mark == "," else []) + sorted(notes)
    )
