"""Hashes of files, settings and code. A run redoes only what lies downstream of one that changed."""

import hashlib
from collections.abc import Callable, Iterable
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import Any


def fingerprint(*parts: object) -> str:
    """A hash of values whose `repr` holds all of their content."""
    return hashlib.sha256(repr(parts).encode(errors="backslashreplace")).hexdigest()


def stream_sha256(stream: Any) -> str:
    return hashlib.file_digest(stream, "sha256").hexdigest()


def file_sha256(path: Path) -> str:
    with path.open("rb") as file:
        return stream_sha256(file)


def sha256_if_readable(path: Path, hash_of: Callable[[Path], str] = file_sha256) -> str | None:
    """The hash of a file, or None if it is missing or cannot be read."""
    try:
        return hash_of(path) if path.is_file() else None
    except OSError:
        return None


def code_fingerprint(paths: Iterable[Path], libraries: Iterable[str] = ()) -> str:
    """A hash of these files and of the installed versions of these libraries."""
    code = sorted(path for path in paths if path.is_file() and "__pycache__" not in path.parts)
    return fingerprint([(path.name, file_sha256(path)) for path in code], [version(name) for name in libraries])


def files_under(*packages: str) -> list[Path]:
    """The files of these subpackages, wherever the install has put them. None is imported, as that is slow."""
    specs = [find_spec(f"pandalus.{package}") for package in packages]
    folders = [folder for spec in specs if spec for folder in spec.submodule_search_locations or ()]
    return [path for folder in dict.fromkeys(folders) for path in Path(folder).rglob("*")]
