"""Splits fixed-width lines into cells."""

from collections.abc import Iterator

import polars as pl

from pandalus.flows.reading.parsing.blocks import TextFile
from pandalus.flows.reading.parsing.cells import FAULTS, Cells, UnreadableFileError
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.notes.frames import note_column
from pandalus.settings.layouts import Layout

_MIN_SHARE_OF_USUAL_LENGTH = 0.5


def _is_misaligned(lengths: pl.Series, layout: Layout) -> pl.Expr:
    """Whether each line's fields have shifted: it has text past the last field, or it stops inside a field.

    This is judged only if most lines have the same length.
    """
    usual_length = lengths.mode().max()
    if not isinstance(usual_length, int) or (lengths == usual_length).sum() <= _MIN_SHARE_OF_USUAL_LENGTH * len(
        lengths
    ):
        return pl.lit(False)
    size, ends = pl.col("size"), [(field.start, field.start + field.width - 1) for field in layout.fields]
    is_long = pl.col("text").str.strip_chars_end().str.len_chars() > max(usual_length, *(end for _, end in ends))
    return is_long | ((size < usual_length) & pl.any_horizontal(size.is_between(start, end - 1) for start, end in ends))


def read_fixed_width(file: TextFile, expected: ExpectedColumns) -> Iterator[Cells]:
    layout = expected.options.layout
    header = expected.match([field.header for field in layout.fields], 1)
    width = max(field.start + field.width - 1 for field in layout.fields)
    text, shortest = pl.col("text"), width
    for lines in file.lines():
        rows = lines.filter(pl.col("line") > layout.skip_lines, text.str.contains(r"\S"))
        rows = rows.with_columns(size=text.str.len_chars())
        # Editors trim the spaces that end a line, so a short one is cut only if no whole line is as short.
        shortest = min([shortest, *rows.filter(is_open=False)["size"].bottom_k(1)])
        if len(cut := rows.filter("is_open", pl.col("size") < shortest)["line"]):
            raise UnreadableFileError(
                f"line {cut[0]}: the file ends in the middle of a row. If it is whole, end it with a line break."
            )
        faults = rows.filter(text.str.contains("\t") | _is_misaligned(rows["size"], layout)).select(
            "line",
            column_name=None,
            rule=pl.lit("cell_count"),
            value=text,
            remedy=note_column("fields_slipped"),
        )
        fields = {name: layout.fields[position] for name, position in header.positions.items()}
        cells = rows.select(
            "line", **{name: text.str.slice(each.start - 1, each.width) for name, each in fields.items()}
        )
        yield Cells(cells, header, form=f"{file.encoding} text of fixed widths", faults=faults.cast(FAULTS))
