"""Handles files that are read in several parts, and shapefiles, which consist of several files."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import IO

from pandalus.flows.reading.parsing.archives import data_members, is_part_of_shapefile
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.flows.reading.parsing.returned_workbook import sheets_of_answers


def shapefile_companions(path: Path) -> list[Path]:
    """The other files of a shapefile, given its .shp. Any other file has none."""
    if path.suffix.lower() != ".shp":
        return []
    return [each for each in sorted(path.parent.iterdir()) if is_part_of_shapefile(path, each)]


def open_raw(path: Path) -> IO[bytes]:
    """Open a raw file. A shapefile is opened as a zip archive of all its files, made in memory."""
    if not (companions := shapefile_companions(path)):
        return path.open("rb")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", strict_timestamps=False) as archive:
        for each in (path, *companions):
            archive.write(each, each.name)
    return packed


def _members(path: Path, options: ReadOptions) -> Sequence[str | None]:
    """The sheets of a returned workbook, the data files of a zip archive that has several, or else `[None]`."""
    if options.sources:
        with suppress(OSError), path.open("rb") as file:
            if sheets := sheets_of_answers(file, options.limits):
                return sheets
    # A damaged archive is reported later, when it is read.
    if path.suffix.lower() == ".zip":
        with suppress(OSError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
            is_readable = len(archive.infolist()) <= options.limits.members
            members = data_members(archive, options.layout.member) if is_readable else []
            if len(members) > 1:
                return members
    return [None]


def parts_of(path: Path, options: ReadOptions) -> Iterator[tuple[str | None, ReadOptions]]:
    """The parts in which a file is read, each as its header of `wide`, if any, and its options.

    Each member of an archive is a part, and so is each column of a wide table and each sheet of a returned workbook.
    """
    for member in _members(path, options):
        for header, layout in options.layout.by_column().items() or [(None, options.layout)]:
            yield header, replace(options, layout=layout, member=member) if header or member else options
