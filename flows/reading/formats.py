"""Tells a file's format from its content, whatever its name."""

import gzip
import zlib
from collections.abc import Iterator
from typing import IO, cast

from pandalus.flows.reading.blocks import text_blocks
from pandalus.flows.reading.cells import Cells, UnreadableFileError
from pandalus.flows.reading.delimited import read_delimited
from pandalus.flows.reading.geojson import read_geojson
from pandalus.flows.reading.options import ReadOptions
from pandalus.schemas.declaration import Source

_NOT_READ = {
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"PAR1": "a Parquet file",
    b"%PDF": "a PDF",
}


def _starts_with(file: IO[bytes], magic: bytes) -> bool:
    file.seek(0)
    start = file.read(len(magic))
    file.seek(0)
    return start == magic


def read_cells(file: IO[bytes], source: Source, options: ReadOptions) -> Iterator[Cells]:
    """The file's batches: at least one."""
    wanted = "GeoJSON" if source.format == "geojson" else "CSV"
    try:
        if _starts_with(file, b"\x1f\x8b"):
            file = cast(IO[bytes], gzip.GzipFile(fileobj=file))
        for magic, name in _NOT_READ.items():
            if _starts_with(file, magic):
                raise UnreadableFileError(f"is {name}, which Pandalus does not read. Save it as {wanted}.")
        if source.format == "geojson":
            yield read_geojson(b"".join(text_blocks(file)).decode(), source, options)
        else:
            yield from read_delimited(text_blocks(file), source)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise UnreadableFileError(f"is a damaged or cut gzip file ({error}). Get a whole copy.") from error
    except UnicodeError as error:
        raise UnreadableFileError(
            f"is not text in UTF-8, UTF-16 or Windows-1252. Save it as {wanted} in UTF-8."
        ) from error
