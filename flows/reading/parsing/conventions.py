"""Settles how a whole file writes its numbers and dates, before any batch of it is typed."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import polars as pl

from pandalus.flows.reading.parsing.cells import Cells, UnreadableFileError
from pandalus.flows.reading.parsing.dates import YEAR_FIRST, days_in_doubt, order_matters, settle_date_order
from pandalus.flows.reading.parsing.header import Wanted, field_of
from pandalus.flows.reading.parsing.layout import column_text, field_text
from pandalus.flows.reading.parsing.numbers import settle_decimal_mark
from pandalus.flows.reading.parsing.values import Conventions


def _sound(cells: Cells) -> Cells:
    return replace(cells, text=cells.text.join(cells.faults, on="line", how="anti")) if cells.faults.height else cells


def _dates(cells: Cells, wanted: Wanted) -> Iterator[tuple[str, str, pl.Series]]:
    """Each column or field of dates: its key, its name for the user, and its text where no year comes first."""

    def doubtful(fields: list[str]) -> Cells:
        plain = [pl.col(field).str.contains(YEAR_FIRST) for field in fields if field in cells.text]
        return replace(cells, text=cells.text.filter(~pl.all_horizontal(plain).fill_null(False))) if plain else cells

    for column in wanted.source.columns:
        if column.kind in ("date", "time"):
            rows = doubtful(wanted.fields_of_column(column.name))
            yield column.name, column.name, column_text(rows, column, wanted, None)
        for header in wanted.options.of_column(column.name).dates:
            field = field_of(header)
            yield field, header, field_text(doubtful([field]), field, column, wanted.options)


def _refuse_mixed_dates(cells: Cells, wanted: Wanted) -> None:
    """A spreadsheet turns 03/06/2021 into a date in its own order, and leaves 13/06/2021 as text."""
    for column in (each for each in wanted.source.columns if each.kind in ("date", "time")):
        for field in set(wanted.fields_of_column(column.name)) & set(cells.text.columns):
            text = cells.text[field]
            left = text.filter(text.str.contains(r"^\s*([0-9]{1,2}[/.-][0-9]{1,2}[/.-]|[0-9]{6}$)"))
            if len(left) and text.str.contains(r"^([0-9]{4}-[0-9]{2}-(0[0-9]|1[0-2]) |[0-9]{5}$)").any():
                raise UnreadableFileError(
                    f"column {column.name}: some cells are dates and others, as {left[0]!r}, are not, so the "
                    "spreadsheet may have swapped days and months. Check them, and make all dates or all text."
                )


def settle_conventions(batches: Callable[[], Iterable[Cells]], wanted: Wanted) -> Conventions:
    """Each call of `batches` goes over the file again."""
    options = wanted.options
    days: dict[tuple[str, str], dict[str, None]] = {}
    has_comma = False
    for cells in map(_sound, batches()):
        fields, separator = wanted.number_fields & set(cells.text.columns), cells.separator
        has_comma |= any(cells.text[field].str.contains(",", literal=True).any() for field in fields)
        if cells.day_count:
            _refuse_mixed_dates(cells, wanted)
        for key, name, text in _dates(cells, wanted):
            days.setdefault((key, name), {}).update(dict.fromkeys(days_in_doubt(text)))

    def numbers(cells: Cells) -> pl.DataFrame:
        numeric = [c for c in wanted.source.columns if fields & set(wanted.fields_of_column(c.name))]
        return cells.text.select("line", *(column_text(cells, column, wanted, None) for column in numeric))

    mark: str = options.decimal_mark
    if mark == "auto":
        in_doubt = has_comma or separator == ";"
        mark = settle_decimal_mark(map(numbers, map(_sound, batches())), separator) if in_doubt else "."
    orders = {
        key: settle_date_order(list(found), name, options.century_pivot)
        if options.date_order == "auto"
        else options.date_order
        for (key, name), found in days.items()
    }
    notes = {f"dates as {orders[key]}" for (key, _), found in days.items() if any(map(order_matters, found))}
    return Conventions(mark, orders, ["decimal commas"] * (has_comma and mark == ",") + sorted(notes))
