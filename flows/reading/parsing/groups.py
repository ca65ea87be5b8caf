"""Applies a layout's `once_per`: a value that a file repeats on each row of a group is counted once.

The first row that states the value keeps it, and the others get zero, so every row is still loaded.
"""

from collections.abc import Iterable

import polars as pl

from pandalus.flows.reading.parsing.cells import Cells
from pandalus.flows.reading.parsing.header import ExpectedColumns, field_of
from pandalus.flows.reading.parsing.layout import code_keys
from pandalus.notes.data import note
from pandalus.schemas.validation import failures_where

_DIFFERS, _IS_MIXED = "#differs:", "#is_mixed:"
_WRITTEN = "#written:"


def once_per_columns(expected: ExpectedColumns) -> list[str]:
    """The summed columns to which the layout gives a `once_per`, with counts before weights."""
    # A weight then gathers what is left of its count.
    names = [name for name in expected.source.summed if expected.options.column_layout(name).once_per]
    return sorted(names, key=lambda name: name in expected.source.count_of)


def _count_once(rows: pl.DataFrame, name: str, expected: ExpectedColumns) -> pl.DataFrame:
    """Keep a column's value on the first row of each group, and mark the groups whose rows disagree."""
    source, value = expected.source, pl.col(name)
    group = list(dict.fromkeys(map(field_of, expected.options.column_layout(name).once_per)))
    is_grouped = pl.any_horizontal(pl.col(group) != "")
    # Text that is no number disagrees with one that is.
    stated = pl.coalesce(value.cast(pl.String), _WRITTEN + name).drop_nulls()
    # The row that keeps the value would claim it all for its own species, sex or stock.
    codes = [pl.col(column.name).n_unique() > 1 for column in source.columns if column.kind == "code"]
    rows = rows.with_columns(
        (is_grouped & (stated.n_unique() > 1).over(group)).alias(_DIFFERS + name),
        (is_grouped & (pl.any_horizontal(False, *codes) & (stated.len() > 0)).over(group)).alias(_IS_MIXED + name),
        kept_line=pl.col("line").filter(value.is_not_null()).first().over(group),
    )
    is_agreed = is_grouped & ~pl.col(_DIFFERS + name) & ~pl.col(_IS_MIXED + name)
    is_repeat = (is_agreed & (pl.col("line") != pl.col("kept_line"))).fill_null(False)
    possible = source.column(name).possible
    repeat_value = None if possible and not possible.includes_low else 0.0
    rows = rows.with_columns(pl.when(is_repeat).then(repeat_value).otherwise(value).alias(name), is_repeat=is_repeat)
    if count_column := source.count_of.get(name):
        # A count beside a weight of zero would mean "not weighed", so it follows the weight. A bad one stays.
        count = pl.col(count_column)
        gives_count = (pl.col("is_repeat") & count.is_finite() & (count >= 0)).fill_null(False)
        takes_count = (pl.col("line") == pl.col("kept_line")) & (count >= 0)
        gathered = (
            pl.when(gives_count).then(0.0).when(takes_count).then(count + count.filter(gives_count).sum().over(group))
        )
        rows = rows.with_columns(gathered.otherwise(count).alias(count_column))
    return rows


def resolve_groups(
    batches: Iterable[tuple[Cells, pl.DataFrame, pl.DataFrame]], expected: ExpectedColumns
) -> pl.DataFrame:
    """The amounts that each line of a whole file counts for, with marks on the groups that disagree.

    Each of `batches` is its cells, text and values. Lines with a fault are left out.
    """
    source, names = expected.source, once_per_columns(expected)
    fields = {field_of(header) for name in names for header in expected.options.column_layout(name).once_per}
    codes = [column.name for column in source.columns if column.kind == "code"]
    rows = pl.concat(
        values.select(
            text["line"],
            *source.summed,
            *codes,
            *(code_keys(cells.text[field]) for field in fields),
            *(text[name].alias(_WRITTEN + name) for name in names),
        ).join(cells.faults, on="line", how="anti", maintain_order="left")
        for cells, text, values in batches
    )
    for name in names:
        rows = _count_once(rows, name, expected)
    return rows.select("line", *source.summed, *(mark + name for name in names for mark in (_DIFFERS, _IS_MIXED)))


def apply_groups(
    text: pl.DataFrame, values: pl.DataFrame, resolved: pl.DataFrame, expected: ExpectedColumns
) -> tuple[pl.DataFrame, pl.DataFrame, list[pl.DataFrame]]:
    """A batch's text and values with the amounts from `resolve_groups`, and the failures of groups that disagree."""
    rows = text.select("line").join(resolved, on="line", how="left", maintain_order="left")
    failures = []
    for name in once_per_columns(expected):
        # Text with no value would be reported as unreadable.
        text = text.with_columns(text[name].set(values[name].is_not_null() & rows[name].is_null(), None))
        headers = ", ".join(expected.options.column_layout(name).once_per)
        effect = "reject" if expected.source.column(name).required else "null"
        is_mixed, differs = rows[_IS_MIXED + name], rows[_DIFFERS + name]
        failures += [
            failures_where(
                is_mixed, column=name, rule="mixed_group", remedy=note("mixed_group", headers=headers), effect=effect
            ),
            failures_where(
                differs,
                column=name,
                rule="group_disagrees",
                remedy=note("group_disagrees", headers=headers),
                effect=effect,
            ),
        ]
    return text, values.with_columns(rows.select(expected.source.summed)), failures
