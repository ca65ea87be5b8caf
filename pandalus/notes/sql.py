"""The functions by which SQL words notes."""

from duckdb import DuckDBPyConnection
from duckdb.func import FunctionNullHandling

from pandalus.notes.causes import with_cause_and_remedy
from pandalus.notes.data import as_findings, codes_of, redact
from pandalus.notes.wording import worded


def add_note_functions(db: DuckDBPyConnection) -> None:
    """They last as long as the connection, so no view may call them."""
    text, texts = db.sqltype("varchar"), db.sqltype("varchar[]")
    db.create_function("in_english", lambda notes: worded(notes), [texts], text)
    db.create_function("note_codes", lambda notes: ", ".join(codes_of(notes)), [texts], text)
    db.create_function("redacted", redact, [texts, texts], texts)
    db.create_function("explained", with_cause_and_remedy, [texts, text, db.sqltype("double")], texts)
    db.create_function(
        "as_findings",
        as_findings,
        [texts, text, text, db.sqltype("bigint"), text],
        texts,
        null_handling=FunctionNullHandling.SPECIAL,
    )
