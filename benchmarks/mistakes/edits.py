"""The ways in which a source's rows go wrong. An edit takes the rows and a `Draw`, and gives the rows as delivered."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import polars as pl
import polars.selectors as cs

from benchmarks.mistakes.fishery import SmallFishery
from benchmarks.mistakes.scope import Scope
from pandalus.simulation.dimensions import SPECIES, STOCKS

IS_HIT = pl.col("_is_hit")
"""Whether a row is in the mistake's scope."""
IS_TARGET = pl.col("species") == SPECIES
DATES = cs.by_name("date", "landing_date", require_all=False)
IDS = cs.by_name("trip_id", "slip_id", "sample_id", "tow_id", require_all=False)


@dataclass(frozen=True)
class Draw:
    """One occurrence of a mistake, the same for each source that it touches."""

    fishery: SmallFishery
    scope: Scope
    size: float
    """From 0 to 1."""

    def between(self, low: float, high: float) -> float:
        return low + self.size * (high - low)


Edit = Callable[[pl.DataFrame, Draw], pl.DataFrame]


def number(column: str) -> pl.Expr:
    return pl.col(column).cast(pl.Float64, strict=False)


def text(value: pl.Expr) -> pl.Expr:
    """A number as a file would give it."""
    return value.cast(pl.Float64).round_sig_figs(7).cast(pl.String).str.strip_suffix(".0")


def changed(*values: pl.Expr, **named: pl.Expr | str | None) -> Edit:
    """New values in the rows that are hit."""
    given = {name: value if isinstance(value, pl.Expr) else pl.lit(value, pl.String) for name, value in named.items()}

    def edit(rows: pl.DataFrame, draw: Draw) -> pl.DataFrame:
        new = rows.with_columns(*values, **given)
        return rows.with_columns(pl.when(IS_HIT).then(new[name]).otherwise(name).alias(name) for name in rows.columns)

    return edit


def where(condition: pl.Expr, edit: Edit) -> Edit:
    """The edit, on only those rows of the scope that meet the condition."""
    return lambda rows, draw: edit(rows.with_columns(IS_HIT & condition.fill_null(False)), draw)


def both(first: Edit, second: Edit) -> Edit:
    return lambda rows, draw: second(first(rows, draw), draw)


def times(factor: float | tuple[float, float], *columns: str) -> Edit:
    """Multiplies by a factor, or by one drawn from a range. A cell that holds no number stays as it is."""

    def edit(rows: pl.DataFrame, draw: Draw) -> pl.DataFrame:
        by = draw.between(*factor) if isinstance(factor, tuple) else factor
        return changed(**{name: text(number(name) * by).fill_null(pl.col(name)) for name in columns})(rows, draw)

    return edit


def rounded(column: str, decimals: int) -> Edit:
    return changed(text(number(column).round(decimals)).fill_null(pl.col(column)))


def swapped(first: str, second: str) -> Edit:
    return changed(**{first: pl.col(second), second: pl.col(first)})


def recoded(column: str, codes: Mapping[str, str]) -> Edit:
    return changed(pl.col(column).replace(codes))


def redated(offset: str) -> Edit:
    """Moves dates by an offset such as `1y`. One that cannot be read stays as it is."""

    def edit(rows: pl.DataFrame, draw: Draw) -> pl.DataFrame:
        dates = [pl.col(name) for name in cs.expand_selector(rows, DATES)]
        moved = [date.str.to_date("%F", strict=False).dt.offset_by(offset).cast(pl.String) for date in dates]
        return changed(*map(pl.coalesce, moved, dates))(rows, draw)

    return edit


def dropped(rows: pl.DataFrame, draw: Draw) -> pl.DataFrame:
    return rows.filter(~IS_HIT)


def kept(rows: pl.DataFrame, draw: Draw) -> pl.DataFrame:
    return rows


def cut_after(column: str, low: float, high: float) -> Edit:
    return lambda rows, draw: where(pl.col(column) > draw.between(low, high), dropped)(rows, draw)


def cut_before(column: str, low: float, high: float) -> Edit:
    return lambda rows, draw: where(pl.col(column) < draw.between(low, high), dropped)(rows, draw)


def again(edit: Edit = kept, file: str | None = None) -> Edit:
    """Adds the rows that are hit once more, after this edit, at the end of their own file or in another."""

    def add(rows: pl.DataFrame, draw: Draw) -> pl.DataFrame:
        copies = edit(rows.filter(IS_HIT), draw)
        return pl.concat([rows, copies.with_columns(_file=pl.lit(file)) if file else copies])

    return add


def totalled(keys: list[str], *columns: str, **labels: pl.Expr | str | None) -> Edit:
    """Adds a row of totals for each group. Its other cells are the group's last, but for these labels."""

    def totals(rows: pl.DataFrame, draw: Draw) -> pl.DataFrame:
        summed = rows.with_columns(text(number(name).sum().over(keys)) for name in columns)
        return changed(**labels)(summed.unique(keys, keep="last", maintain_order=True), draw)

    return again(totals)


def of_next_stock(rows: pl.DataFrame, draw: Draw) -> pl.DataFrame:
    """Names the stock to the east, or for the last of them that to the west."""
    return changed(stock=pl.col("_stock").replace(STOCKS, (*STOCKS[1:], STOCKS[-2])))(rows, draw)


def from_last_year(rows: pl.DataFrame, draw: Draw) -> pl.DataFrame:
    """The year's rows give way to the year before's, under this year's dates and new identifiers."""
    year = draw.scope.year
    in_stock = pl.col("_stock") == draw.scope.stock if draw.scope.stock else pl.lit(True)
    old = rows.filter(in_stock, _year=year - 1, _file=rows.filter(_year=year - 1)["_file"].first())
    old = old.with_columns(IDS + "b", _is_hit=True, _year=year, _file=pl.lit(rows.filter(_year=year)["_file"].first()))
    old = old.with_columns(year=pl.lit(str(year))) if "year" in old.columns else redated("1y")(old, draw)
    return pl.concat([rows.filter(~IS_HIT), old], how="vertical_relaxed")
