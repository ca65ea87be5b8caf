"""The archive, which keeps each version of the raw files, settings and models, compressed and named by its hash."""

import shutil
import time
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath

import pyarrow as pa

from pandalus.common.folders import make_confidential_folder, replacing_file
from pandalus.errors import AlertFact, PandalusError, TransientError
from pandalus.flows.changes.fingerprints import stream_sha256
from pandalus.flows.changes.staleness import published_files, set_aside_files
from pandalus.warehouse import Connection
from pandalus.workspace import Workspace

StandIns = Mapping[Path, Path | None]
"""For each raw file that is set aside, the earlier version to read in its place, or None if it is left out."""
_CODEC = "zstd"
_DAY_S = 86_400


def archived_path(workspace: Workspace, sha256: str) -> Path:
    return workspace.archive / f"{sha256}.zst"


def _is_whole(path: Path, sha256: str) -> bool:
    """Whether a file of the archive exists, and unpacks to the content that has this hash."""
    with suppress(OSError), path.open("rb") as packed:
        return stream_sha256(pa.CompressedInputStream(packed, _CODEC)) == sha256
    return False


def archive_files(workspace: Workspace, hashes: Mapping[str, str], *, verify: bool = False) -> None:
    """Add these files, given by name with their hashes, unless the archive has them. `verify` replaces damaged ones."""
    # A file is archived when it is first read, because nothing tells us before it is replaced.
    make_confidential_folder(workspace.archive)
    for name, sha256 in hashes.items():
        target = archived_path(workspace, sha256)
        if _is_whole(target, sha256) if verify else target.exists():
            continue
        with replacing_file(target) as new:
            with (
                suppress(FileNotFoundError),
                (workspace.root / name).open("rb") as file,
                pa.CompressedOutputStream(new.open("wb"), _CODEC) as packed,
            ):
                shutil.copyfileobj(file, packed)
            if not _is_whole(new, sha256):
                message = f"{name} changed while it was read. Run again once it is whole."
                raise TransientError(message, facts=[AlertFact("changing_file", file=name)])


def restore(workspace: Workspace, name: str, sha256: str, target: Path) -> Path:
    """Unpack one version of the file `name` to `target`, which is returned."""
    path = archived_path(workspace, sha256)
    if not _is_whole(path, sha256):
        fault = "is damaged" if path.exists() else "was deleted, or has passed `archive.keep_days`"
        raise PandalusError(f"The archive's copy of {name} {fault}. Restore {workspace.name_of(path)} from a backup.")
    with replacing_file(target) as new, path.open("rb") as packed, new.open("wb") as file:
        shutil.copyfileobj(pa.CompressedInputStream(packed, _CODEC), file)
    return target


def restore_to_cache(workspace: Workspace, name: str, sha256: str) -> Path:
    """Unpack one version of a file into the workspace's cache, and return its path there."""
    target = workspace.restored_cache / sha256 / PurePosixPath(name).name
    make_confidential_folder(workspace.restored_cache)
    return restore(workspace, name, sha256, target)


def published_stand_ins(db: Connection, workspace: Workspace) -> dict[Path, Path | None]:
    """The files that the last run set aside, each with any version that it read in its place."""
    published = published_files(db)
    return {
        workspace.root / name: restore_to_cache(workspace, name, published[name]) if name in published else None
        for name in set_aside_files(db)
    }


def start_retention(workspace: Workspace, replaced: Iterable[str]) -> None:
    """Count the age of the versions with these hashes from now, when they stop being used."""
    for path in (archived_path(workspace, sha256) for sha256 in replaced):
        if path.exists():
            path.touch()


def prune_archive(workspace: Workspace, in_use: Collection[str], keep_days: int) -> None:
    """Delete the versions that were replaced more than `keep_days` ago, and what a killed run left half written."""
    oldest_s = time.time() - keep_days * _DAY_S
    expired = (
        path for path in workspace.archive.glob("*.zst") if path.stem not in in_use and path.stat().st_mtime < oldest_s
    )
    for path in (*expired, *workspace.archive.glob(".*.new")):
        path.unlink()
