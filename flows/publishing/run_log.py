"""Failed runs. They cannot write to the warehouse, so they wait in a file for the next run that publishes."""

import json
from contextlib import suppress
from typing import Any

from pandalus.workspace import Workspace

_FILE = "failed_runs.jsonl"


def record_failure(workspace: Workspace, run: dict[str, Any]) -> None:
    # On a full disk, the failure itself is what the user must see.
    with suppress(OSError), (workspace.private / _FILE).open("a", encoding="utf-8") as log:
        log.write(f"\n{json.dumps(run)}")


def failed_runs(workspace: Workspace) -> list[dict[str, Any]]:
    runs = []
    with suppress(FileNotFoundError):
        for line in (workspace.private / _FILE).read_bytes().splitlines():
            with suppress(ValueError):
                runs.append(json.loads(line))
    return runs


def forget_failures(workspace: Workspace) -> None:
    with suppress(OSError):
        (workspace.private / _FILE).unlink()
