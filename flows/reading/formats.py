"""Tells a file's format from its content, whatever its name."""

import gzip
import zlib

from pandalus.flows.reading.cells import Cells, UnreadableFileError
from pandalus.flows.reading.delimited import read_delimited
from pandalus.flows.reading.geojson import read_geojson
from pandalus.flows.reading.options import ReadOptions
from pandalus.schemas.declaration import Source
from pandalus.text import decode

_NOT_READ = {
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"PAR1": "a Parquet file",
    b"%PDF": "a PDF",
}


def read_cells(content: bytes, source: Source, options: ReadOptions) -> Cells:
    if content.startswith(b"\x1f\x8b"):
        try:
            content = gzip.decompress(content)
        except (OSError, EOFError, zlib.error) as error:
            raise UnreadableFileError(f"is a damaged or cut gzip file ({error}). Get a whole copy.") from error
    wanted = "GeoJSON" if source.format == "geojson" else "CSV"
    for magic, name in _NOT_READ.items():
        if content.startswith(magic):
            raise UnreadableFileError(f"is {name}, which Pandalus does not read. Save it as {wanted}.")
    try:
        text = decode(content)
    except UnicodeError:
        text = "\0"
    if "\0" in text:
        raise UnreadableFileError(f"is not text in UTF-8, UTF-16 or Windows-1252. Save it as {wanted} in UTF-8.")
    # Old DOS programs end a file with this mark.
    text = text.removesuffix("\x1a")
    return read_geojson(text, source, options) if source.format == "geojson" else read_delimited(text, source)
