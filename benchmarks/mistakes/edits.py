"""The ways in which a source's rows go wrong. An edit takes the rows and an `Occurrence`, and returns the new rows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import polars as pl
import polars.selectors as cs

from benchmarks.mistakes.fishery import SmallFishery
from benchmarks.mistakes.scope import Scope
from pandalus.simulation.dimensions import SPECIES, STOCKS

IS_IN_SCOPE = pl.col("_is_in_scope")
"""Whether a row is in the mistake's scope."""
IS_TARGET = pl.col("species") == SPECIES
DATES = cs.by_name("date", "landing_date", require_all=False)
IDS = cs.by_name("trip_id", "slip_id", "sample_id", "tow_id", require_all=False)


@dataclass(frozen=True)
class Occurrence:
    """One occurrence of a mistake. It is the same for each source that the mistake changes."""

    fishery: SmallFishery
    scope: Scope
    size: float
    """The size of the mistake, from 0 for the low end of its range to 1 for the high end."""

    def between(self, low: float, high: float) -> float:
        return low + self.size * (high - low)


Edit = Callable[[pl.DataFrame, Occurrence], pl.DataFrame]


def as_number(column: str) -> pl.Expr:
    return pl.col(column).cast(pl.Float64, strict=False)


def as_text(value: pl.Expr) -> pl.Expr:
    """A number as the text that a file would hold."""
    return value.cast(pl.Float64).round_sig_figs(7).cast(pl.String).str.strip_suffix(".0")


def set_cells(*values: pl.Expr, **named: pl.Expr | str | None) -> Edit:
    """An edit that gives new values to the rows in scope."""
    given = {name: value if isinstance(value, pl.Expr) else pl.lit(value, pl.String) for name, value in named.items()}

    def edit(rows: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
        new = rows.with_columns(*values, **given)
        return rows.with_columns(
            pl.when(IS_IN_SCOPE).then(new[name]).otherwise(name).alias(name) for name in rows.columns
        )

    return edit


def where(condition: pl.Expr, edit: Edit) -> Edit:
    """Restrict an edit to the rows in scope that meet the condition."""
    return lambda rows, occurrence: edit(rows.with_columns(IS_IN_SCOPE & condition.fill_null(False)), occurrence)


def chain(first: Edit, second: Edit) -> Edit:
    return lambda rows, occurrence: second(first(rows, occurrence), occurrence)


def multiply(factor: float | tuple[float, float], *columns: str) -> Edit:
    """An edit that multiplies columns by a factor, or by one drawn from a range. Cells with no number are unchanged."""

    def edit(rows: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
        multiplier = occurrence.between(*factor) if isinstance(factor, tuple) else factor
        return set_cells(**{name: as_text(as_number(name) * multiplier).fill_null(pl.col(name)) for name in columns})(
            rows, occurrence
        )

    return edit


def round_column(column: str, decimals: int) -> Edit:
    return set_cells(as_text(as_number(column).round(decimals)).fill_null(pl.col(column)))


def swap_columns(first: str, second: str) -> Edit:
    return set_cells(**{first: pl.col(second), second: pl.col(first)})


def recode(column: str, codes: Mapping[str, str]) -> Edit:
    return set_cells(pl.col(column).replace(codes))


def shift_dates(offset: str) -> Edit:
    """An edit that moves dates by an offset such as `1y`. Dates that cannot be read are unchanged."""

    def edit(rows: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
        dates = [pl.col(name) for name in cs.expand_selector(rows, DATES)]
        moved = [date.str.to_date("%F", strict=False).dt.offset_by(offset).cast(pl.String) for date in dates]
        return set_cells(*map(pl.coalesce, moved, dates))(rows, occurrence)

    return edit


def drop_rows(rows: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
    return rows.filter(~IS_IN_SCOPE)


def keep_rows(rows: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
    return rows


def drop_after(column: str, low: float, high: float) -> Edit:
    return lambda rows, occurrence: where(pl.col(column) > occurrence.between(low, high), drop_rows)(rows, occurrence)


def drop_before(column: str, low: float, high: float) -> Edit:
    return lambda rows, occurrence: where(pl.col(column) < occurrence.between(low, high), drop_rows)(rows, occurrence)


def duplicate(edit: Edit = keep_rows, file: str | None = None) -> Edit:
    """An edit that adds a copy of the rows in scope, changed by `edit`, at the end of their own file or in `file`."""

    def add(rows: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
        copies = edit(rows.filter(IS_IN_SCOPE), occurrence)
        return pl.concat([rows, copies.with_columns(_file=pl.lit(file)) if file else copies])

    return add


def add_totals(keys: list[str], *columns: str, **labels: pl.Expr | str | None) -> Edit:
    """An edit that adds a row of totals for each group. Its other cells are `labels`, or those of the last row."""

    def totals(rows: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
        summed = rows.with_columns(as_text(as_number(name).sum().over(keys)) for name in columns)
        return set_cells(**labels)(summed.unique(keys, keep="last", maintain_order=True), occurrence)

    return duplicate(totals)


def assign_to_next_stock(rows: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
    """Label the rows with the stock to the east, or for the easternmost stock that to the west."""
    return set_cells(stock=pl.col("_stock").replace(STOCKS, (*STOCKS[1:], STOCKS[-2])))(rows, occurrence)


def copy_previous_year(rows: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
    """Replace the year's rows by those of the year before, with this year's dates and new identifiers."""
    year = occurrence.scope.year
    in_stock = pl.col("_stock") == occurrence.scope.stock if occurrence.scope.stock else pl.lit(True)
    old = rows.filter(in_stock, _year=year - 1, _file=rows.filter(_year=year - 1)["_file"].first())
    old = old.with_columns(
        IDS + "b", _is_in_scope=True, _year=year, _file=pl.lit(rows.filter(_year=year)["_file"].first())
    )
    old = old.with_columns(year=pl.lit(str(year))) if "year" in old.columns else shift_dates("1y")(old, occurrence)
    return pl.concat([rows.filter(~IS_IN_SCOPE), old], how="vertical_relaxed")
