"""Settles how a whole file writes its numbers and dates, before any batch of it is typed."""

from collections.abc import Callable, Iterable

import polars as pl

from pandalus.flows.reading.cells import Cells
from pandalus.flows.reading.dates import days_in_doubt, settle_date_order
from pandalus.flows.reading.numbers import settle_decimal_mark
from pandalus.flows.reading.options import ReadOptions
from pandalus.flows.reading.values import Conventions, blank_to_null
from pandalus.schemas.declaration import Source


def _sound(cells: Cells) -> pl.DataFrame:
    return cells.text.join(cells.faults, on="line", how="anti") if cells.faults.height else cells.text


def settle_conventions(batches: Callable[[], Iterable[Cells]], source: Source, options: ReadOptions) -> Conventions:
    """Each call of `batches` goes over the file again."""
    days: dict[str, list[str]] = {c.name: [] for c in source.columns if c.kind in ("date", "time")}
    has_comma = False
    for cells in batches():
        text, separator = _sound(cells), cells.separator
        numeric = [c for c in source.columns if c.kind in ("number", "integer") and c.name in text]
        has_comma |= any(text[c.name].str.contains(",", literal=True).any() for c in numeric)
        for name in days.keys() & text.columns:
            found = blank_to_null(pl.Series(days_in_doubt(text[name]), dtype=pl.String), source.column(name), options)
            days[name] = list(dict.fromkeys([*days[name], *found.drop_nulls()]))

    def numbers(text: pl.DataFrame) -> pl.DataFrame:
        return text.select("line", *(blank_to_null(text[c.name], c, options) for c in numeric))

    mark: str = options.decimal_mark
    if mark == "auto":
        in_doubt = has_comma or separator == ";"
        mark = settle_decimal_mark((numbers(_sound(cells)) for cells in batches()), separator) if in_doubt else "."
    if options.date_order != "auto":
        return Conventions(mark, dict.fromkeys(days, options.date_order))
    return Conventions(mark, {name: settle_date_order(days[name], name, options.century_pivot) for name in days})
