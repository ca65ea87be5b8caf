"""The functions by which SQL words notes."""

from duckdb import DuckDBPyConnection

from pandalus.notes.data import Notes, codes_of, redacted
from pandalus.notes.wording import worded


def _in_english(notes: Notes) -> str:
    return worded(notes)


def _note_codes(notes: Notes) -> str:
    return ", ".join(codes_of(notes))


def _redacted(notes: Notes, shown_columns: list[str]) -> Notes:
    return redacted(notes, shown_columns)


def add_note_functions(db: DuckDBPyConnection) -> None:
    """They last as long as the connection, so no view may call them."""
    for function in (_in_english, _note_codes, _redacted):
        db.create_function(function.__name__.removeprefix("_"), function)
