"""Files and folders that appear whole or not at all."""

import os
import shutil
import stat
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from platformdirs import user_cache_path

from pandalus.common.access import copy_access
from pandalus.errors import Fact, TransientError

_ELSEWHERE = "pandalus-database-"


def machine_cache() -> Path:
    """For what every workspace of this user shares. It holds no data, and is safe to delete."""
    return Path(os.environ.get("PANDALUS_CACHE") or user_cache_path("pandalus", appauthor=False))


@contextmanager
def unless_open_elsewhere(path: Path) -> Iterator[None]:
    """Windows renames no file that Excel or Word has open, nor the folder that holds it."""
    try:
        yield
    except PermissionError as error:
        what = f"A file of {path.name}/" if path.is_dir() else path.name
        raise TransientError(
            f"{path.name} could not be replaced, and is as it was. {what} is probably open in another program, such as "
            "Excel or Word: close it there, or work on a copy. If not, check that you may write there.",
            facts=[Fact("output_in_use", file=path.name)],
        ) from error


def remove_tree(folder: Path) -> None:
    if os.name == "nt":
        # There, a read-only file cannot be deleted.
        for path in folder.rglob("*"):
            path.chmod(path.stat().st_mode | stat.S_IWUSR)
    shutil.rmtree(folder, ignore_errors=True)


def make_database_folder(folder: Path) -> None:
    """An empty one, in which DuckDB can write. It takes a `?` for the start of a query, and would lose its log.

    Under such a path, the folder is a link to a private temporary one.
    """
    remove_database_folder(folder)
    folder.parent.mkdir(parents=True, exist_ok=True)
    if "?" in str(folder.resolve()) and os.name != "nt":
        folder.symlink_to(tempfile.mkdtemp(prefix=_ELSEWHERE))
    else:
        folder.mkdir(mode=0o700)


def remove_database_folder(folder: Path) -> None:
    if folder.is_symlink():
        if folder.resolve().name.startswith(_ELSEWHERE):
            remove_tree(folder.resolve())
        folder.unlink()
    remove_tree(folder)


def flush_tree(folder: Path) -> None:
    """So that a power cut after a rename cannot leave empty files under the final name."""
    for path in folder.rglob("*"):
        if path.is_file():
            with suppress(PermissionError), path.open("rb+") as file:
                os.fsync(file.fileno())


@contextmanager
def replacing_file(path: Path, *, keep_access: bool = True) -> Iterator[Path]:
    """A file to write, which then replaces `path` or its link's target. The caller keeps other writers out.

    With `keep_access`, it has the permissions of the old file, or else is for its owner alone.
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
        with unless_open_elsewhere(path):
            new.replace(path)
    finally:
        with suppress(OSError):
            new.unlink()


@contextmanager
def replacing(folder: Path) -> Iterator[Path]:
    """An empty folder to fill, which then takes the place of `folder`. The caller keeps other writers out."""
    folder = folder.resolve()
    new, old = (folder.with_name(f".{folder.name}.{age}") for age in ("new", "old"))
    if old.exists() and not folder.exists():
        # The last writer was killed between its two renames.
        old.rename(folder)
    for leftover in (new, old):
        remove_tree(leftover)
    new.mkdir(parents=True)
    try:
        if folder.exists():
            # Before it is filled, so that its files take the folder's group and access list where it hands those on.
            copy_access(folder, new)
        yield new
        flush_tree(new)
        if folder.exists():
            with unless_open_elsewhere(folder):
                folder.rename(old)
        with unless_open_elsewhere(folder):
            new.rename(folder)
        remove_tree(old)
    finally:
        if old.exists() and not folder.exists():
            old.rename(folder)
        remove_tree(new)


def keep_others(old: Path, new: Path, is_ours: Callable[[str], bool]) -> None:
    """Carry over what a user has put among our files, but for the locks of Excel and Word, which cannot be read."""
    for path in old.glob("*"):
        if not (is_ours(path.name) or path.name.startswith("~$") or (new / path.name).exists()):
            if path.is_dir() and not path.is_symlink():
                shutil.copytree(path, new / path.name, symlinks=True, ignore=shutil.ignore_patterns("~$*"))
            else:
                shutil.copy2(path, new / path.name, follow_symlinks=False)
