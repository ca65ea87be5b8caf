"""Sets who may read confidential files: only their owner at first, and then whoever that owner allows."""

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
    new_status, old_group = new.stat(), old.stat().st_gid
    if new_status.st_gid != old_group:
        with suppress(PermissionError):
            os.chown(new, -1, old_group)
    shutil.copystat(old, new)
    os.utime(new, ns=(new_status.st_atime_ns, new_status.st_mtime_ns))
    if new.stat().st_gid != old_group:
        # What was allowed to one group must not go to another.
        new.chmod(new.stat().st_mode & ~0o070)
