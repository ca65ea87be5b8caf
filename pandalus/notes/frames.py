"""Notes in polars frames. A column of notes holds a list in each row, or null where there is none."""

from typing import Any

import polars as pl

from pandalus.notes.wording import worded

NOTES: Any = pl.List(pl.String)
"""The type of a column of notes. It is `Any` so that mypy lets a schema mix it with classes such as `pl.String`."""


def note_column(code: str, **arguments: str | pl.Expr) -> pl.Expr:
    """An expression that makes one note in each row. Its arguments are expressions or names of columns."""
    fields = [(pl.col(value) if isinstance(value, str) else value).alias(name) for name, value in arguments.items()]
    return pl.concat_list(pl.struct(pl.lit(code).alias("code"), *fields).struct.json_encode())


def merge_notes(*columns: pl.Expr) -> pl.Expr:
    """The notes of several columns, as one list."""
    return pl.concat_list(column.fill_null(pl.lit([], NOTES)) for column in columns)


def null_if_empty(notes: pl.Expr) -> pl.Expr:
    return pl.when(notes.list.len() > 0).then(notes)


def notes_in(frame: pl.DataFrame, name: str) -> pl.Expr:
    """The notes of a column. A column of text, as in a frame made in a notebook, gives notes that quote the text."""
    if frame.schema[name] == NOTES:
        return pl.col(name)
    return pl.when(pl.col(name).is_not_null()).then(note_column("as_given", text=name))


def word_columns(frame: pl.DataFrame, *columns: str, language: str = "en") -> pl.DataFrame:
    """Replace these columns of notes by their sentences. A row with no note gets null."""
    for name in columns:
        # Many rows have the same notes, so each distinct list is worded once.
        keys = frame[name].list.join("\n").replace("", None)
        sentences = {key: worded(key.split("\n"), language) for key in keys.drop_nulls().unique()}
        frame = frame.with_columns(keys.replace(sentences))
    return frame
