"""dbt's parse of the project, as plain data. That of ours is the same in every workspace, so a machine keeps it."""

import hashlib
import json
import os
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from pandalus.common.folders import machine_cache
from pandalus.common.second_process import Channel
from pandalus.flows.changes.fingerprints import code_fingerprint, fingerprint
from pandalus.flows.dbt import invoke as dbt
from pandalus.flows.dbt.process import DBT_PROCESS
from pandalus.workspace import Workspace

Manifest = dict[str, Any]
Node = dict[str, Any]
"""A model, test or source, with the keys that it has in dbt's `manifest.json`."""

_KEPT = 3
_LIBRARIES = ("dbt-core", "dbt-duckdb", "dbt-adapters", "dbt-common")
_UNUSED_PARTS = ("docs", "unit_tests", "fixtures", "flat_graph")
"""By a build of our project alone."""
_UNUSED_MACROS = (
    *("utils", "incremental", "snapshot", "seed", "functions", "materialized_view", "clone", "unit_test", "external"),
    *("catalog", "flights", "grants", "freshness", "validate_sql", "indexes", "table_function"),
)
"""Parts of the paths of dbt's own macros that our project does not call. dbt wraps every macro again for each node."""


def _cache_file() -> Path:
    paths = [path for folder in ("models", "macros", "tests") for path in (dbt.PROJECT / folder).rglob("*")]
    code = code_fingerprint([*paths, *dbt.PROJECT.glob("*.yml"), Path(__file__)], _LIBRARIES)
    places = [path.relative_to(dbt.PROJECT).as_posix() for path in sorted(paths) if path.suffix in (".sql", ".py")]
    return machine_cache() / f"{fingerprint(code, places)[:24]}.manifest"


def _parsed(line: Channel, workspace: Workspace, memory_limit_mb: int, ours: Path) -> Manifest:
    """In dbt's process, which is told where our project is, so that it parses the files that were hashed."""
    outcome = dbt.call_dbt(workspace, ["parse", "--no-write-json", "--log-level", "none"], memory_limit_mb, ours=ours)
    dbt.require_success(outcome, workspace)
    outcome.result.files.clear()
    return dict(outcome.result.to_dict())


def _is_used(macro: Node) -> bool:
    return macro["package_name"] == "pandalus" or not any(
        part in macro["original_file_path"] for part in _UNUSED_MACROS
    )


def _keep(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    new = path.with_suffix(f".{os.getpid()}")
    new.write_bytes(content)
    new.replace(path)
    for old in sorted(path.parent.glob("*.manifest"), key=lambda each: each.stat().st_mtime)[:-_KEPT]:
        old.unlink()


def load_manifest(workspace: Workspace, memory_limit_mb: int) -> Manifest:
    """A cache that is missing, damaged or read-only costs only time."""
    parse = partial(DBT_PROCESS.call, _parsed, workspace, memory_limit_mb, dbt.PROJECT)
    if workspace.dbt_project.exists():
        return parse()
    path = _cache_file()
    with suppress(OSError, ValueError):
        digest, content = path.read_bytes().split(b"\n", 1)
        if digest.decode() == hashlib.sha256(content).hexdigest():
            return dict(json.loads(content))
    manifest = parse() | {part: {} for part in _UNUSED_PARTS}
    manifest["macros"] = {key: macro for key, macro in manifest["macros"].items() if _is_used(macro)}
    content = json.dumps(manifest).encode()
    with suppress(OSError):
        _keep(path, hashlib.sha256(content).hexdigest().encode() + b"\n" + content)
    return manifest
