"""Hashes of raw files, remembered for as long as the system says that a file is untouched."""

import json
import os
import time
from contextlib import suppress
from pathlib import Path

from pandalus.flows.changes.fingerprints import file_sha256
from pandalus.workspace import Workspace

_SETTLED_NS = 3 * 10**9
"""Some file systems keep coarse times, so a file this young could change again and look the same."""


class HashCache:
    """The hashes of files. A file is hashed again only if it may have changed."""

    def __init__(self, workspace: Workspace | None = None) -> None:
        """Start from the hashes that the workspace's last run kept."""
        self._known: dict[str, str] = {}
        self.seen: dict[str, str] = {}
        if workspace:
            with suppress(OSError, ValueError, TypeError):
                self._known = dict(json.loads(workspace.hash_cache.read_bytes()))

    def of(self, path: Path) -> str:
        """The SHA-256 hash of a file."""
        status = path.stat()
        # No program can set the time of change, as it can that of modification. Windows has no such time.
        stamp = f"{status.st_dev} {status.st_ino} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"
        is_settled = os.name == "posix" and status.st_ino != 0 and time.time_ns() - status.st_ctime_ns > _SETTLED_NS
        sha256 = self.seen.get(stamp) or self._known.get(stamp) or file_sha256(path)
        if is_settled:
            self.seen[stamp] = sha256
        return sha256


def remember_hashes(workspace: Workspace, hashes: dict[str, str]) -> None:
    """Keep these hashes for the next run. Without them, it only takes longer."""
    with suppress(OSError):
        workspace.hash_cache.write_text(json.dumps(hashes))
