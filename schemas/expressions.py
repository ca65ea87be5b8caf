"""The expressions of layouts, which compute a column from a file's headers in the SQL of polars."""

import re
from dataclasses import dataclass
from functools import cache
from itertools import combinations

import polars as pl

LINE = "_line"
"""The name by which an expression reads the number of its row's line."""
_MAX_HEADERS = 12


@dataclass(frozen=True)
class Expression:
    """An expression, with the type as which it reads each header."""

    value: pl.Expr
    types: dict[str, pl.DataType]

    @property
    def headers(self) -> list[str]:
        return [name for name in self.types if name != LINE]

    @property
    def number_headers(self) -> list[str]:
        return [name for name in self.headers if self.types[name] == pl.Float64]


def _cause(error: Exception) -> str:
    return str(error).splitlines()[0].partition(" (")[0]


def parse_sql(sql: str) -> pl.Expr:
    """A user's SQL as a polars expression. Raises `ValueError` if it has a query, which could open files."""
    if re.search(r"read_(csv|ipc|json|parquet)|\(\s*select\b", sql, re.IGNORECASE):
        raise ValueError("an expression cannot hold a query or read a file")
    return pl.sql_expr(sql)


@cache
def parse_expression(sql: str, text: tuple[str, ...], dates: tuple[str, ...]) -> Expression:
    """Parse an expression on one row. Raises `ValueError` if it is not one.

    A header is a number, unless it is among `text` or `dates`, or the expression can only be computed on its text.

    >>> parse_expression("case when kind = 'C' then n * minutes / 60 end", (), ()).number_headers
    ['minutes', 'n']
    """
    try:
        value = parse_sql(sql)
    except pl.exceptions.PolarsError as error:
        raise ValueError(f"the expression cannot be read: {_cause(error)}") from None
    names = sorted(set(value.meta.root_names()))
    if not 0 < len(names) <= _MAX_HEADERS:
        raise ValueError(f"an expression must read from 1 to {_MAX_HEADERS} headers. For one value, give `constant`")
    declared = {**dict.fromkeys(text, pl.String()), **dict.fromkeys(dates, pl.Date()), LINE: pl.Int64()}
    undeclared = [name for name in names if name not in declared]
    causes = []
    # The types must not depend on the cells, or one mistyped number would turn a sum into a joining of texts.
    for as_text in (each for count in range(len(undeclared) + 1) for each in combinations(undeclared, count)):
        types = {name: declared.get(name, pl.String() if name in as_text else pl.Float64()) for name in names}
        blank_row = pl.DataFrame(schema=types).clear(1)
        try:
            blank_row.select(value.cast(pl.String))
        except pl.exceptions.PolarsError as error:
            causes.append(_cause(error))
            continue
        # A file is read in batches, so a sum over its rows would depend on their size.
        if not value.meta.is_row_separable(schema=blank_row.schema):
            raise ValueError("an expression can read only the cells of its own row")
        return Expression(value, types)
    raise ValueError(f"the expression cannot be computed: {causes[0]}")
