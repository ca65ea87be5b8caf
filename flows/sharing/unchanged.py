"""Leaves unchanged exports alone, so that tools which watch their folder do not copy them again."""

import filecmp
import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from pandalus.flows.changes.damage import file_stamp
from pandalus.workspace import Workspace


def last_withheld(workspace: Workspace, basis: str) -> list[dict[str, Any]] | None:
    """What the last export withheld, if it was made on this basis and its files are as it left them."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        last = json.loads(workspace.export_record.read_bytes())
        is_intact = all(file_stamp(workspace.exports / name) == stamp for name, stamp in last["stamps"].items())
        return list(last["withheld"]) if is_intact and last["basis"] == basis else None
    return None


def remember_export(workspace: Workspace, basis: str, names: list[str], withheld: list[dict[str, Any]]) -> None:
    """Record what an export was made from, and the files that it wrote."""
    # Without the record, the next export only takes longer.
    with suppress(OSError):
        stamps = {name: file_stamp(workspace.exports / name) for name in names}
        workspace.export_record.write_text(json.dumps({"basis": basis, "stamps": stamps, "withheld": withheld}))


def keep_same_files(old: Path, new: Path) -> None:
    """Put the old file, with its time, in the place of each new one that has the same bytes."""
    for path in list(new.iterdir()):
        link = path.with_name(f".{path.name}")
        with suppress(OSError):
            if not (old / path.name).is_symlink() and filecmp.cmp(old / path.name, path, shallow=False):
                os.link(old / path.name, link)
                link.replace(path)
