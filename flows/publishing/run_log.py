"""Failed runs. They cannot write to the warehouse, so they wait in a file for the next run that publishes."""

import json
from contextlib import suppress
from typing import Any

from pandalus.workspace import Workspace


def record_failure(workspace: Workspace, run: dict[str, Any]) -> None:
    # On a full disk, the failure itself is what the user must see.
    with suppress(OSError), workspace.failed_runs.open("a", encoding="utf-8") as log:
        log.write(f"\n{json.dumps(run)}")


def failed_runs(workspace: Workspace) -> list[dict[str, Any]]:
    runs = []
    with suppress(FileNotFoundError):
        for line in workspace.failed_runs.read_bytes().splitlines():
            with suppress(ValueError):
                runs.append(json.loads(line))
    return runs
