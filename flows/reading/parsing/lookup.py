"""Applies a layout's `lookup`, which gives each row some cells of its match in another table of the file."""

from collections.abc import Iterator
from dataclasses import replace
from typing import IO

import polars as pl

from pandalus.flows.reading.parsing.cells import Cells
from pandalus.flows.reading.parsing.formats import read_cells
from pandalus.flows.reading.parsing.header import ExpectedColumns, field_of
from pandalus.flows.reading.parsing.layout import code_keys
from pandalus.settings.layouts import ColumnLayout, Lookup


def _keys(text: pl.DataFrame, lookup: Lookup) -> list[pl.Series]:
    return [code_keys(text[field_of(header)]).alias(f"#key{number}") for number, header in enumerate(lookup.on)]


def _other_table(file: IO[bytes], expected: ExpectedColumns, lookup: Lookup) -> pl.DataFrame:
    """The wanted cells for each key. They are null where two rows of one key disagree."""
    columns = {"": ColumnLayout(join=[*lookup.on, *lookup.headers])}
    changes: dict[str, object] = {
        "table": lookup.table,
        "columns": columns,
        "only_if": [],
        "lookup": None,
        "repeats": None,
        "wide": None,
    }
    options = replace(expected.options, layout=expected.options.layout.model_copy(update=changes), copied_headers=())
    other = ExpectedColumns(replace(expected.source, columns=(), one_of=()), options)
    text = pl.concat(cells.text.join(cells.faults, on="line", how="anti") for cells in read_cells(file, other))
    wanted = (pl.col(field_of(header)).str.strip_chars() for header in lookup.headers)
    keys = _keys(text, lookup)
    return (
        text.with_columns(keys)
        .group_by(key.name for key in keys)
        .agg(pl.when(cells.n_unique() == 1).then(cells.first()) for cells in wanted)
    )


def read_with_lookup(file: IO[bytes], expected: ExpectedColumns) -> Iterator[Cells]:
    """The cells of a file, with those that its layout looks up. They are blank for a row that has no match."""
    if not (lookup := expected.options.layout.lookup):
        yield from read_cells(file, expected)
        return
    other = _other_table(file, expected, lookup)
    for cells in read_cells(file, expected):
        keys = _keys(cells.text, lookup)
        names = [key.name for key in keys]
        text = cells.text.with_columns(keys).join(other, on=names, how="left", maintain_order="left")
        yield replace(cells, text=text.drop(names))
