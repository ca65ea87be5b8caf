"""Reads a dBase or FoxPro table. A row's number, from 1, is its line."""

import re
import struct
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import IO, Any

import pyarrow as pa
from dbfread import DBF, FieldParser

from pandalus.common.text import encoding_of
from pandalus.flows.reading.parsing import limits
from pandalus.flows.reading.parsing.cells import BATCH_ROWS, Cells, UnreadableFileError
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.numbers import to_exponent_form
from pandalus.flows.reading.parsing.typed_tables import arrow_to_cells

_CODE_PAGE_BYTE = 29
_DIGITS_NEVER_FILLED = 8
_NUMERIC_TYPES, _NULL_FLAGS_TYPE, _MEMO_TYPE = "NF", "0", "M"


class _TextFieldParser(FieldParser):  # type: ignore[misc]
    """Keeps the numbers and bad dates that dBase stores as text, so that they are parsed as in any other file."""

    def parseN(self, field: Any, data: bytes) -> str | None:
        text = data.strip(b" \0").decode("latin-1")
        # Stars mean an overflow. GIS programs also write a null so, in a field that is too wide for one.
        if not text.strip("*") and field.length - field.decimal_count > _DIGITS_NEVER_FILLED:
            return None
        return re.sub(r"^(-?\d+)\.0*$|^(-?\d*\.\d*?)0+$", r"\1\2", text) or None

    parseF = parseN

    def parseD(self, field: Any, data: bytes) -> str | None:
        try:
            day: date | None = super().parseD(field, data)
        except ValueError:
            return data.decode("latin-1")
        return day.isoformat() if day else None


def require_complete_table(content: bytes) -> None:
    """Refuse a dBase table that is shorter than its header says."""
    # The libraries would silently return the rows before the cut.
    n_rows, header_bytes, row_bytes = struct.unpack("<IHH", content[4:12].ljust(8, b"\xff"))
    if len(content) < header_bytes + n_rows * row_bytes:
        raise UnreadableFileError("has a dBase table that is cut short. Get a whole copy.")


def table_encoding(content: bytes, given: str) -> str | None:
    """The encoding from the settings, else None if the table states its own, else the one that its rows suggest."""
    if given != "auto":
        return given
    rows = content[int.from_bytes(content[8:10], "little") :]
    return None if content[_CODE_PAGE_BYTE] else encoding_of(re.sub(rb"[\0-\x1f]", b"", rows) or b" ")


def _fields_and_records(path: Path, encoding: str | None) -> tuple[list[Any], list[list[tuple[str, Any]]]]:
    try:
        table = DBF(
            path, encoding, parserclass=_TextFieldParser, recfactory=None, ignore_missing_memofile=True, load=True
        )
    except UnicodeError:
        raise
    except (ValueError, OverflowError, struct.error) as error:
        raise UnreadableFileError(f"is a dBase table that cannot be read ({error}). Save it as CSV.") from error
    if len(table.records) + len(table.deleted) != table.header.numrecords:
        raise UnreadableFileError("is a dBase table with rows that cannot be found. Save it as CSV.")
    return table.fields, table.records


def read_dbf(file: IO[bytes], expected: ExpectedColumns) -> Iterator[Cells]:
    content = limits.read_into_memory(file, expected.options.limits).getvalue()
    require_complete_table(content)
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "table.dbf")).write_bytes(content)
        fields, rows = _fields_and_records(path, table_encoding(content, expected.options.encoding))
    if any(
        any(row[position][1]) for position, field in enumerate(fields) if field.type == _NULL_FLAGS_TYPE for row in rows
    ):
        raise UnreadableFileError("has FoxPro's null values, which would be read as zeros. Save it as CSV.")
    header = expected.match([field.name for field in fields], 0)
    if memos := [
        fields[position].name for position in header.positions.values() if fields[position].type == _MEMO_TYPE
    ]:
        raise UnreadableFileError(f"column {memos[0]}: it is a memo, whose text is in another file. Save it as CSV.")
    table = pa.table(
        {fields[position].name: [row[position][1] for row in rows] for position in set(header.positions.values())}
    )
    numeric_fields = [
        name
        for name, position in header.positions.items()
        if name in expected.number_fields and fields[position].type in _NUMERIC_TYPES
    ]
    for cells in arrow_to_cells(table.to_batches(BATCH_ROWS), header, form="dBase", expected=expected):
        yield replace(
            cells, text=cells.text.with_columns(to_exponent_form(cells.text[name]) for name in numeric_fields)
        )
