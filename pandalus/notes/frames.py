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
    """Word these columns of notes, and keep their data beside them. An empty list becomes null."""
    for name in columns:
        notes = pl.when(pl.col(name).list.len() > 0).then(name)
        # Many rows share their notes, so each list is worded once. JSON holds no line break.
        keys = frame.select(notes.list.join("\n")).to_series()
        english = {key: worded(key.split("\n")) for key in keys.drop_nulls().unique()}
        frame = frame.with_columns(keys.replace(english).alias(name), notes.alias(name + _SUFFIX))
    return frame


def notes_in(frame: pl.DataFrame, name: str) -> pl.Expr:
    """A column's notes as data, whether a model, an estimator or a user's own code made the frame."""
    if name + _SUFFIX in frame.columns:
        return pl.col(name + _SUFFIX)
    if frame.schema[name] == NOTES:
        return pl.col(name)
    return pl.when(pl.col(name).is_not_null()).then(note_column("as_given", text=name))


def as_data(frame: pl.DataFrame) -> pl.DataFrame:
    """Undo `in_english`, since models carry notes as data."""
    names = [name for name in frame.columns if name + _SUFFIX in frame.columns]
    return frame.with_columns(notes_in(frame, name).alias(name) for name in names).drop(
        name + _SUFFIX for name in names
    )
