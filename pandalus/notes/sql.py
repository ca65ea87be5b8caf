"""The functions by which SQL words notes."""

from collections.abc import Callable
from typing import Any

from duckdb import DuckDBPyConnection
from duckdb.func import FunctionNullHandling

from pandalus.notes.acceptance import as_findings, is_covered, size_of
from pandalus.notes.causes import with_cause_and_remedy
from pandalus.notes.data import codes_of, redact
from pandalus.notes.wording import worded


def add_note_functions(db: DuckDBPyConnection) -> None:
    """They last as long as the connection, so no view may call them."""
    text, texts, number, whole = map(db.sqltype, ("varchar", "varchar[]", "double", "bigint"))
    db.create_function("in_english", lambda notes: worded(notes), [texts], text)
    db.create_function("note_codes", lambda notes: ", ".join(codes_of(notes)), [texts], text)
    db.create_function("redacted", redact, [texts, texts], texts)
    db.create_function("size_of", size_of, [text], db.sqltype("struct(size double, unit varchar)"))
    taking_nulls: dict[str, tuple[Callable[..., Any], list[Any], Any]] = {
        "explained": (with_cause_and_remedy, [texts, text, number, number], texts),
        "as_findings": (as_findings, [texts, text, text, whole, text], texts),
        "is_covered": (is_covered, [number, text, number, number, number], db.sqltype("boolean")),
    }
    for name, signature in taking_nulls.items():
        db.create_function(name, *signature, null_handling=FunctionNullHandling.SPECIAL)
