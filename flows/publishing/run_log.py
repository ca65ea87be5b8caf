"""Keeps the records of failed runs in a file, until a run that publishes can add them to the warehouse."""

import json
from contextlib import suppress
from typing import Any

from pandalus.workspace import Workspace


def record_failure(workspace: Workspace, run: dict[str, Any]) -> None:
    """Append the record of a failed run to the file."""
    # On a full disk, the failure itself is what the user must see.
    with suppress(OSError), workspace.failed_runs.open("a", encoding="utf-8") as log:
        log.write(f"\n{json.dumps(run)}")


def failed_runs(workspace: Workspace) -> list[dict[str, Any]]:
    """The records of the runs that have failed since the last publication."""
    runs = []
    with suppress(FileNotFoundError):
        for line in workspace.failed_runs.read_bytes().splitlines():
            with suppress(ValueError):
                runs.append(json.loads(line))
    return runs
