"""Who may read confidential files: only their owner at first, and then whoever that owner allows."""

import os
import shutil
from contextlib import suppress
from pathlib import Path


def make_private_folder(folder: Path) -> None:
    """Make a folder that only its owner can open. One that exists is left as it is."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)


def copy_access(old: Path, new: Path) -> None:
    """Give `new` the group, permissions and access list of `old`. If there is no `old`, only its owner may use it."""
    if not old.exists():
        new.chmod(0o700 if new.is_dir() else 0o600)
        return
    before, group = new.stat(), old.stat().st_gid
    if before.st_gid != group:
        with suppress(PermissionError):
            os.chown(new, -1, group)
    shutil.copystat(old, new)
    os.utime(new, ns=(before.st_atime_ns, before.st_mtime_ns))
    if new.stat().st_gid != group:
        # What was allowed to one group must not go to another.
        new.chmod(new.stat().st_mode & ~0o070)
