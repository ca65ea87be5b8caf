"""Refuses a file that is past the limits of the settings, before it can fill the memory."""

import io
from typing import IO

from pandalus.flows.reading.parsing.cells import UnreadableFileError
from pandalus.settings.intake import Limits

_MB = 1_000_000


def _refuse(what: str, key: str, limits: Limits, remedy: str = "Split it") -> None:
    raise UnreadableFileError(
        f"{what}, past the limit `limits.{key}` = {getattr(limits, key):,}. {remedy}, or raise that."
    )


def check_size(size_bytes: int, limits: Limits) -> None:
    if size_bytes > limits.file_mb * _MB:
        _refuse(f"has {size_bytes / _MB:,.0f} MB", "file_mb", limits)


def check_unpacked(unpacked_bytes: int, size_bytes: int, limits: Limits) -> None:
    what = f"unpacks to {unpacked_bytes / _MB:,.0f} MB or more"
    if unpacked_bytes > limits.file_mb * _MB:
        _refuse(what, "file_mb", limits)
    if unpacked_bytes > max(limits.in_memory_mb * _MB, limits.unpacked_ratio * size_bytes):
        _refuse(f"{what}, from {size_bytes / _MB:,.1f} MB", "unpacked_ratio", limits, "Check that it is sound")


def check_members(n_members: int, limits: Limits) -> None:
    if n_members > limits.members:
        _refuse(f"holds {n_members:,} files", "members", limits, "Unpack it")


def check_in_memory(size_bytes: int, limits: Limits) -> None:
    if size_bytes > limits.in_memory_mb * _MB:
        _refuse(f"has {size_bytes / _MB:,.0f} MB or more that must be read at once", "in_memory_mb", limits)


def held_whole(file: IO[bytes], limits: Limits) -> io.BytesIO:
    """A copy in memory, for a format that is not read in batches."""
    file.seek(0)
    content = file.read(limits.in_memory_mb * _MB + 1)
    check_in_memory(len(content), limits)
    return io.BytesIO(content)


def check_line(line: int, size_bytes: int, limits: Limits) -> None:
    if size_bytes > limits.line_kb * 1000:
        _refuse(f"line {line}: it has {size_bytes / 1000:,.0f} kB or more", "line_kb", limits, "Check its line endings")
