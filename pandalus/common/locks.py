"""Locks that let one process at a time write to a workspace.

The operating system frees a lock when its holder dies, so a killed run leaves none.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from filelock import FileLock, Timeout

from pandalus.common.access import make_private_folder
from pandalus.errors import AlertFact, TransientError
from pandalus.workspace import Workspace


@contextmanager
def workspace_lock(workspace: Workspace, work: str = "run", wait_s: float = 0) -> Iterator[None]:
    """Hold the workspace's lock for this kind of work. Raises `TransientError` if it is not free within `wait_s`."""
    make_private_folder(workspace.private)
    try:
        lock = FileLock(workspace.private / f"{work.replace(' ', '_')}.lock").acquire(timeout=wait_s)
    except Timeout as error:
        message = f"Another {work} holds this workspace. Wait for it to end, then try again."
        raise TransientError(message, facts=[AlertFact("busy")]) from error
    with lock:
        yield
