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


def _magic(file: IO[bytes]) -> bytes:
    file.seek(0)
    start = file.read(4)
    file.seek(0)
    return start


def read_cells(packed: IO[bytes], expected: ExpectedColumns) -> Iterator[Cells]:
    """The file's batches: at least one."""
    size_bytes = packed.seek(0, os.SEEK_END)
    limits.check_size(size_bytes, expected.options.limits)
    is_table = expected.source.format == "table"
    remedy = "Save it as CSV in UTF-8, or as xlsx." if is_table else "Save it as GeoJSON."
    try:
        is_packed = _magic(packed).startswith(_GZIP)
        file = cast(IO[bytes], gzip.GzipFile(fileobj=packed, mode="rb")) if is_packed else packed
        magic, text = _magic(file), TextFile(file, packed, expected.options)
        if is_table and not is_packed and magic in (_ZIP, _PARQUET):
            yield from (read_workbook if magic == _ZIP else read_parquet)(file, size_bytes, expected)
        elif name := _NOT_TEXT.get(magic) or _NOT_TEXT.get(magic[:2]):
            raise UnreadableFileError(f"is {name}{', gzipped' if is_packed else ''}, which is not read here. {remedy}")
        elif is_table:
            yield from (read_fixed if expected.options.layout.fields else read_delimited)(text, expected)
        else:
            yield read_geojson(text.whole(), expected)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise UnreadableFileError(f"is a damaged or cut gzip file ({error}). Get a whole copy.") from error
    except UnicodeError as error:
        given = expected.options.encoding
        raise UnreadableFileError(
            f"is not text in {'UTF-8, UTF-16 or Windows-1252' if given == 'auto' else given}. {remedy} "
            "Or set its `encoding` under [reading] or [sources.<name>], or in a layout."
        ) from error
