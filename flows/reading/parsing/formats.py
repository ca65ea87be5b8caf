"""Recognizes a file's format from its content, whatever its name, and calls the reader of that format."""

import bz2
import gzip
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import replace
from typing import IO, Any

from pandalus.flows.reading.parsing import limits
from pandalus.flows.reading.parsing.archives import choose_member
from pandalus.flows.reading.parsing.blocks import TextFile
from pandalus.flows.reading.parsing.cells import Cells, UnreadableFileError
from pandalus.flows.reading.parsing.dbase import read_dbf
from pandalus.flows.reading.parsing.delimited import read_delimited
from pandalus.flows.reading.parsing.fixed_width import read_fixed_width
from pandalus.flows.reading.parsing.geojson import read_geojson
from pandalus.flows.reading.parsing.gis import read_geopackage, read_shapefile
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.parquet import read_parquet
from pandalus.flows.reading.parsing.r_data import read_r
from pandalus.flows.reading.parsing.workbook import is_workbook, read_workbook

_SIGNATURES = {
    "gzip": rb"\x1f\x8b",
    "bzip2": rb"BZh[1-9]1AY",
    "xz": rb"\xfd7zXZ",
    "zip": rb"PK(\x03\x04|\x05\x06)",
    "Parquet": rb"PAR1",
    "xls": rb"\xd0\xcf\x11\xe0",
    "R": rb"(RDX[23]\n)?X\n\0\0\0[\x02\x03]",
    "SQLite": rb"SQLite format 3\0",
    "shp": rb"\0\0\x27\x0a\0\0\0\0",
    "PDF": rb"%PDF",
    "Microsoft Access": rb"\0\x01\0\0Standard (Jet|ACE)",
    # Its version, the year, month and day of its last change, its sizes, and two spare bytes.
    "dBase": rb"[\x03\x04\x30\x31\x32\x83\x8b\xf5].[\x01-\x0c][\x01-\x1f].{8}\0\0",
}
_DECOMPRESSORS: dict[str, Any] = {"gzip": gzip, "bzip2": bz2, "xz": lzma}


def _format_of(file: IO[bytes]) -> str:
    file.seek(0)
    start = file.read(16)
    file.seek(0)
    return next((name for name, pattern in _SIGNATURES.items() if re.match(pattern, start, re.DOTALL)), "text")


def _remedy(expected: ExpectedColumns) -> str:
    return "Save it as CSV in UTF-8, or as xlsx." if expected.source.format == "table" else "Save it as GeoJSON."


def _read_by_format(file: IO[bytes], packed: IO[bytes], size_bytes: int, expected: ExpectedColumns) -> Iterator[Cells]:
    """Read `file` with the reader of its format. `packed` is the file on disk, which may be compressed."""
    kind, text = _format_of(file), TextFile(file, packed, expected.options)
    if kind != "text" and file is not packed:
        # These readers seek back and forth, which is slow in a compressed stream.
        file = limits.read_into_memory(file, expected.options.limits)
    match expected.source.format, kind:
        case "table", "text":
            yield from (read_fixed_width if expected.options.layout.fields else read_delimited)(text, expected)
        case "table", "Parquet":
            yield from read_parquet(file, size_bytes, expected)
        case "table", "xls" | "zip" if kind == "xls" or is_workbook(zipfile.ZipFile(file)):
            yield from read_workbook(file, size_bytes, expected)
        case "table", "R":
            yield from read_r(file, expected)
        case "table", "dBase":
            yield from read_dbf(file, expected)
        case "geojson", "text":
            yield read_geojson(text.read_all(), expected)
        case "geojson", "SQLite":
            yield read_geopackage(file, expected)
        case "geojson", "shp":
            raise UnreadableFileError(
                "is a part of a shapefile. Put its .shx, .dbf and .prj beside it, under one name."
            )
        case _:
            what = "packed twice" if kind in (*_DECOMPRESSORS, "zip") and text.file is not packed else f"a {kind} file"
            raise UnreadableFileError(f"is {what}, which is not read here. {_remedy(expected)}")


def _read_from_archive(packed: IO[bytes], size_bytes: int, expected: ExpectedColumns) -> Iterator[Cells]:
    archive = zipfile.ZipFile(packed)
    member = choose_member(archive, size_bytes, expected.options)
    if member.lower().endswith(".shp") and expected.source.format == "geojson":
        yield read_shapefile(archive, member, expected)
        return
    for cells in _read_by_format(archive.open(member), packed, size_bytes, expected):
        yield replace(cells, form=f"{cells.form}, in a zip archive")


def read_cells(packed: IO[bytes], expected: ExpectedColumns) -> Iterator[Cells]:
    """The cells of a file of any format, in at least one batch."""
    size_bytes = packed.seek(0, os.SEEK_END)
    limits.check_size(size_bytes, expected.options.limits)
    kind = _format_of(packed)
    try:
        if kind == "zip" and not is_workbook(zipfile.ZipFile(packed)):
            yield from _read_from_archive(packed, size_bytes, expected)
        else:
            file = _DECOMPRESSORS[kind].open(packed) if kind in _DECOMPRESSORS else packed
            yield from _read_by_format(file, packed, size_bytes, expected)
    except (OSError, EOFError, NotImplementedError, zlib.error, lzma.LZMAError, zipfile.BadZipFile) as error:
        # An error with a number comes from the operating system, and not from a damaged file.
        if getattr(error, "errno", None):
            raise
        what = "workbook or zip archive" if kind == "zip" else f"{kind} file"
        raise UnreadableFileError(f"is a damaged or cut {what} ({error}). Get a whole copy.") from error
    except UnicodeError as error:
        given = expected.options.encoding
        raise UnreadableFileError(
            f"is not text in {'UTF-8, UTF-16 or Windows-1252' if given == 'auto' else given}. {_remedy(expected)} "
            "Or set its `encoding` under [reading] or [sources.<name>], or in a layout."
        ) from error
