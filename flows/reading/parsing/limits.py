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
        _refuse(f"has {size_bytes / _MB:,.0f} MB", key="file_mb", limits=limits)


def check_unpacked(unpacked_bytes: int, size_bytes: int, limits: Limits) -> None:
    what = f"unpacks to {unpacked_bytes / _MB:,.0f} MB or more"
    if unpacked_bytes > limits.file_mb * _MB:
        _refuse(what, key="file_mb", limits=limits)
    if unpacked_bytes > max(limits.in_memory_mb * _MB, limits.unpacked_ratio * size_bytes):
        _refuse(
            f"{what}, from {size_bytes / _MB:,.1f} MB",
            key="unpacked_ratio",
            limits=limits,
            remedy="Check that it is sound",
        )


def check_members(n_members: int, limits: Limits) -> None:
    if n_members > limits.members:
        _refuse(f"holds {n_members:,} files", key="members", limits=limits, remedy="Unpack it")


def check_in_memory(size_bytes: int, limits: Limits) -> None:
    if size_bytes > limits.in_memory_mb * _MB:
        _refuse(f"has {size_bytes / _MB:,.0f} MB or more that must be read at once", key="in_memory_mb", limits=limits)


def read_into_memory(file: IO[bytes], limits: Limits) -> io.BytesIO:
    """Copy a file into memory, within the limit, for a format that cannot be read in batches."""
    file.seek(0)
    content = file.read(limits.in_memory_mb * _MB + 1)
    check_in_memory(len(content), limits)
    return io.BytesIO(content)


def check_line(line: int, size_bytes: int, limits: Limits) -> None:
    if size_bytes > limits.line_kb * 1000:
        _refuse(
            f"line {line}: it has {size_bytes / 1000:,.0f} kB or more",
            key="line_kb",
            limits=limits,
            remedy="Check its line endings",
        )
