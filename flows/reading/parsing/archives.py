"""Finds the data files in a zip archive."""

import zipfile
from pathlib import PurePath, PurePosixPath

from pandalus.common.text import first_few, matches_pattern
from pandalus.flows.reading.parsing import limits
from pandalus.flows.reading.parsing.cells import UnreadableFileError
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.workspace import is_clutter

_SHAPEFILE_SUFFIXES = (
    *(".ain", ".aih", ".cpg", ".dbf", ".fbn", ".fbx", ".ixs", ".mxs", ".prj", ".qix", ".qmd", ".qpj", ".sbn", ".sbx"),
    *(".shp.xml", ".shx"),
)
_ENCRYPTED_FLAG = 1
_READABLE_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA)


def is_part_of_shapefile(shapefile: PurePath, other: PurePath) -> bool:
    """Whether `other` is one of the files that go with this .shp, such as its .dbf or .prj."""
    stem = str(shapefile.with_suffix(""))
    return str(other).startswith(stem) and str(other).removeprefix(stem).lower() in _SHAPEFILE_SUFFIXES


def data_members(archive: zipfile.ZipFile, pattern: str | None) -> list[str]:
    """The names of the archive's data files that match the pattern, if any. A shapefile is listed as its .shp."""
    paths = {name: PurePosixPath(name) for name in sorted(archive.namelist()) if not name.endswith("/")}
    shapefiles = [path for path in paths.values() if path.suffix.lower() == ".shp"]
    return [
        name
        for name, path in paths.items()
        if not any(map(is_clutter, path.parts))
        and not any(is_part_of_shapefile(shapefile, path) for shapefile in shapefiles)
        and (pattern is None or matches_pattern(path.name, pattern) or matches_pattern(name, pattern))
    ]


def choose_member(archive: zipfile.ZipFile, size_bytes: int, options: ReadOptions) -> str:
    """The name of the one file to read in an archive. Refuses an archive that is encrypted, too large or ambiguous."""
    entries = archive.infolist()
    limits.check_members(len(entries), options.limits)
    limits.check_unpacked(sum(entry.file_size for entry in entries), size_bytes, options.limits)
    if any(entry.flag_bits & _ENCRYPTED_FLAG for entry in entries):
        raise UnreadableFileError("is an archive with a password. Unpack it.")
    if any(entry.compress_type not in _READABLE_METHODS for entry in entries):
        raise UnreadableFileError(
            "is packed by a method that is not read here, such as the Deflate64 that Windows uses for large files. "
            "Unpack it."
        )
    members = [options.member] if options.member else data_members(archive, options.layout.member)
    if len(members) != 1 or archive.namelist().count(members[0]) > 1:
        remedy = "Give it a name that ends in .zip, or unpack it" if members else "Check it, and any layout's `member`"
        contents = ", ".join(first_few(archive.namelist(), 5)) or "nothing"
        raise UnreadableFileError(f"is an archive in which no one file can be chosen. {remedy}. It holds: {contents}.")
    return members[0]
