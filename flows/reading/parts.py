"""Files that are read in several parts, and shapefiles, whose parts are several files."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import IO

from pandalus.flows.reading.parsing.archives import data_members, is_part_of
from pandalus.flows.reading.parsing.options import ReadOptions


def companions_of(path: Path) -> list[Path]:
    """The other files of a shapefile."""
    if path.suffix.lower() != ".shp":
        return []
    return [each for each in sorted(path.parent.iterdir()) if is_part_of(path, each)]


def open_raw(path: Path) -> IO[bytes]:
    """A shapefile is given whole, as an archive."""
    if not (companions := companions_of(path)):
        return path.open("rb")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", strict_timestamps=False) as archive:
        for each in (path, *companions):
            archive.write(each, each.name)
    return packed


def _members(path: Path, options: ReadOptions) -> Sequence[str | None]:
    """A lone None if it is no archive of several files. The reading says what is wrong with a damaged one."""
    if path.suffix.lower() == ".zip":
        with suppress(OSError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
            is_readable = len(archive.infolist()) <= options.limits.members
            members = data_members(archive, options.layout.member) if is_readable else []
            if len(members) > 1:
                return members
    return [None]


def parts_of(path: Path, options: ReadOptions) -> Iterator[tuple[str | None, ReadOptions]]:
    """Each part's header of `wide`, and how it is read. A row is known by file and line, so each has its own name."""
    for member in _members(path, options):
        for header, layout in options.layout.by_column().items() or [(None, options.layout)]:
            yield header, replace(options, layout=layout, member=member) if header or member else options
