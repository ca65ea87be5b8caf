"""Notes in polars frames. An estimator gives its notes twice: in English, and as data in `<column>_notes`."""

from typing import Any

import polars as pl

from pandalus.notes.wording import worded

NOTES: Any = pl.List(pl.String)
"""The type of a column of notes. It is `Any` so that mypy lets a schema mix it with classes such as `pl.String`."""
_SUFFIX = "_notes"


def note_column(code: str, **arguments: str | pl.Expr) -> pl.Expr:
    """As `note`, with arguments that are columns."""
    fields = [(pl.col(value) if isinstance(value, str) else value).alias(name) for name, value in arguments.items()]
    return pl.concat_list(pl.struct(pl.lit(code).alias("code"), *fields).struct.json_encode())


def merged(*columns: pl.Expr) -> pl.Expr:
    """The notes of several columns, as one list."""
    return pl.concat_list(column.fill_null(pl.lit([], NOTES)) for column in columns)


def in_english(frame: pl.DataFrame, *columns: str) -> pl.DataFrame:
    """Word these columns of notes, and add their data at the end. An empty list becomes null.

    The data is text, one note a line, so that the frame can still be written as CSV.
    """
    for name in columns:
        lines = frame[name].list.join("\n").replace("", None)
        english = {each: worded(each.split("\n")) for each in lines.drop_nulls().unique()}
        frame = frame.with_columns(lines.replace(english), lines.alias(name + _SUFFIX))
    return frame


def notes_in(frame: pl.DataFrame, name: str) -> pl.Expr:
    """A column's notes as data, whether a model, an estimator or a user's own code made the frame."""
    if frame.schema[name] == NOTES:
        return pl.col(name)
    data = [pl.col(name + _SUFFIX).str.split("\n")] if name + _SUFFIX in frame.columns else []
    return pl.when(pl.col(name).is_not_null()).then(pl.coalesce(*data, note_column("as_given", text=name)))


def as_data(frame: pl.DataFrame) -> pl.DataFrame:
    """Undo `in_english`, since models carry notes as data."""
    names = [name for name in frame.columns if name + _SUFFIX in frame.columns]
    return frame.with_columns(notes_in(frame, name).alias(name) for name in names).drop(
        name + _SUFFIX for name in names
    )
