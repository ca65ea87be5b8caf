"""Writes files and folders atomically, so that each appears whole or not at all."""

import os
import shutil
import stat
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from platformdirs import user_cache_path

from pandalus.common.access import copy_access, make_private_folder
from pandalus.errors import AlertFact, TransientError

_TEMPORARY_FOLDER_PREFIX = "pandalus-database-"


def user_cache_folder() -> Path:
    """The cache folder that all of this user's workspaces share. It holds no data, and is safe to delete."""
    return Path(os.environ.get("PANDALUS_CACHE") or user_cache_path("pandalus", appauthor=False))


@contextmanager
def explaining_file_in_use(path: Path) -> Iterator[None]:
    """Turn a `PermissionError` in replacing this path into an error that says to close the file."""
    # Windows renames no file that Excel or Word has open, nor the folder that holds it.
    try:
        yield
    except PermissionError as error:
        subject = f"A file of {path.name}/" if path.is_dir() else path.name
        raise TransientError(
            f"{path.name} could not be replaced, and is as it was. {subject} is probably open in another program, "
            "such as Excel or Word: close it there, or work on a copy. If not, check that you may write there.",
            facts=[AlertFact("output_in_use", file=path.name)],
        ) from error


def make_confidential_folder(folder: Path) -> None:
    """Make a folder that only its owner can open, and that Git ignores."""
    make_private_folder(folder)
    if not (ignored := folder / ".gitignore").exists() or not ignored.stat().st_size:
        ignored.write_text("# This folder is confidential.\n*\n", encoding="utf-8")


def remove_tree(folder: Path) -> None:
    """Delete a folder and all that it holds, if it exists."""
    if os.name == "nt":
        # On Windows, a read-only file cannot be deleted.
        for path in folder.rglob("*"):
            path.chmod(path.stat().st_mode | stat.S_IWUSR)
    shutil.rmtree(folder, ignore_errors=True)


def make_database_folder(folder: Path) -> None:
    """Make an empty, private folder in which DuckDB can write, in place of any that is there."""
    # DuckDB takes a `?` in a path for the start of a query string, and would lose its write-ahead log. Under such a
    # path, the folder is a link to a temporary one.
    remove_database_folder(folder)
    folder.parent.mkdir(parents=True, exist_ok=True)
    if "?" in str(folder.resolve()) and os.name != "nt":
        folder.symlink_to(tempfile.mkdtemp(prefix=_TEMPORARY_FOLDER_PREFIX))
    else:
        folder.mkdir(mode=0o700)


def remove_database_folder(folder: Path) -> None:
    """Delete a folder that `make_database_folder` made, with any temporary folder that it links to."""
    if folder.is_symlink():
        if folder.resolve().name.startswith(_TEMPORARY_FOLDER_PREFIX):
            remove_tree(folder.resolve())
        folder.unlink()
    remove_tree(folder)


def flush_tree(folder: Path) -> None:
    """Flush every file under a folder to the disk."""
    # Otherwise a power cut after a rename could leave empty files under the final name.
    for path in folder.rglob("*"):
        if path.is_file():
            with suppress(PermissionError), path.open("rb+") as file:
                os.fsync(file.fileno())


@contextmanager
def replacing_file(path: Path, *, keep_access: bool = True) -> Iterator[Path]:
    """Yield a new file to write, which then replaces `path`, or its target if it is a link.

    With `keep_access`, it has the permissions of the old file, or is for its owner alone if there was none. The caller
    must keep other writers out.
    """
    path = path.resolve()
    new = path.with_name(f".{path.name}.new")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        new.write_bytes(b"")
        if keep_access:
            copy_access(path, new)
        yield new
        with new.open("rb+") as file:
            os.fsync(file.fileno())
        with explaining_file_in_use(path):
            new.replace(path)
    finally:
        with suppress(OSError):
            new.unlink()


@contextmanager
def replacing_folder(folder: Path) -> Iterator[Path]:
    """Yield an empty folder to fill, which then replaces `folder`. The caller must keep other writers out."""
    folder = folder.resolve()
    new, old = (folder.with_name(f".{folder.name}.{suffix}") for suffix in ("new", "old"))
    if old.exists() and not folder.exists():
        # The last writer was killed between its two renames.
        old.rename(folder)
    for leftover in (new, old):
        remove_tree(leftover)
    new.mkdir(parents=True)
    try:
        if folder.exists():
            # This comes before the folder is filled, so that its files can inherit its group and access list.
            copy_access(folder, new)
        yield new
        flush_tree(new)
        if folder.exists():
            with explaining_file_in_use(folder):
                folder.rename(old)
        with explaining_file_in_use(folder):
            new.rename(folder)
        remove_tree(old)
    finally:
        if old.exists() and not folder.exists():
            old.rename(folder)
        remove_tree(new)


def copy_user_files(old: Path, new: Path, is_ours: Callable[[str], bool]) -> None:
    """Copy from the old folder to the new one whatever a user has put among our files."""
    # The lock files of Excel and Word, whose names start with `~$`, cannot be read.
    for path in old.glob("*"):
        if not (is_ours(path.name) or path.name.startswith("~$") or (new / path.name).exists()):
            if path.is_dir() and not path.is_symlink():
                shutil.copytree(path, new / path.name, symlinks=True, ignore=shutil.ignore_patterns("~$*"))
            else:
                shutil.copy2(path, new / path.name, follow_symlinks=False)
