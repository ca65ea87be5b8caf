"""Tells a file's format from its content, whatever its name."""

import gzip
import os
import zlib
from collections.abc import Iterator
from typing import IO, cast

from pandalus.flows.reading.parsing import limits
from pandalus.flows.reading.parsing.blocks import TextFile
from pandalus.flows.reading.parsing.cells import Cells, UnreadableFileError
from pandalus.flows.reading.parsing.delimited import read_delimited
from pandalus.flows.reading.parsing.fixed import read_fixed
from pandalus.flows.reading.parsing.geojson import read_geojson
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.parquet import read_parquet
from pandalus.flows.reading.parsing.workbook import read_workbook

_GZIP, _ZIP, _PARQUET = b"\x1f\x8b", b"PK\x03\x04", b"PAR1"
_NOT_TEXT = {
    _ZIP: "a zip archive or a workbook",
    _PARQUET: "a Parquet file",
    _GZIP: "packed twice",
    b"\xd0\xcf\x11\xe0": "an Excel 97 workbook, or one with a password",
    b"%PDF": "a PDF",
}


def _starts_with(file: IO[bytes], magic: bytes) -> bool:
    file.seek(0)
    start = file.read(len(magic))
    file.seek(0)
    return start == magic


def read_cells(file: IO[bytes], expected: ExpectedColumns) -> Iterator[Cells]:
    """The file's batches: at least one."""
    size_bytes = file.seek(0, os.SEEK_END)
    limits.check_size(size_bytes, expected.options.limits)
    is_table = expected.source.format == "table"
    if is_table and _starts_with(file, _ZIP):
        return read_workbook(file, size_bytes, expected)
    if is_table and _starts_with(file, _PARQUET):
        return read_parquet(file, size_bytes, expected)
    return _read_text(file, expected)


def _read_text(packed: IO[bytes], expected: ExpectedColumns) -> Iterator[Cells]:
    is_table = expected.source.format == "table"
    remedy = "Save it as CSV in UTF-8, or as xlsx." if is_table else "Save it as GeoJSON."
    try:
        is_packed = _starts_with(packed, _GZIP)
        file = cast(IO[bytes], gzip.GzipFile(fileobj=packed, mode="rb")) if is_packed else packed
        for magic, name in _NOT_TEXT.items():
            if _starts_with(file, magic):
                kind = f"{name}, gzipped" if is_packed else name
                raise UnreadableFileError(f"is {kind}, which is not read here. {remedy}")
        text = TextFile(file, packed, expected.options)
        if not is_table:
            yield read_geojson(text.whole(), expected)
        else:
            yield from (read_fixed if expected.options.layout.fields else read_delimited)(text, expected)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise UnreadableFileError(f"is a damaged or cut gzip file ({error}). Get a whole copy.") from error
    except UnicodeError as error:
        given = expected.options.encoding
        raise UnreadableFileError(
            f"is not text in {'UTF-8, UTF-16 or Windows-1252' if given == 'auto' else given}. {remedy} "
            "Or set its `encoding` under [reading] or [sources.<name>], or in a layout."
        ) from error
