"""dbt's parse of the project. That of ours alone is the same in every workspace, so a machine keeps it."""

import hashlib
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from pandalus.common.folders import machine_cache
from pandalus.flows.building import dbt
from pandalus.flows.changes.fingerprints import code_fingerprint, fingerprint
from pandalus.workspace import Workspace

_KEPT = 3
_LIBRARIES = ("dbt-core", "dbt-duckdb", "dbt-adapters", "dbt-common")
_UNUSED_MACROS = (
    *("utils", "incremental", "snapshot", "seed", "functions", "materialized_view", "clone", "unit_test", "external"),
    *("catalog", "flights", "grants", "freshness", "validate_sql", "indexes", "table_function"),
)
"""Parts of the paths of dbt's own macros that our project does not call. dbt wraps every macro again for each node."""


def _cache_file() -> Path:
    paths = [path for folder in ("models", "macros", "tests") for path in (dbt.PROJECT / folder).rglob("*")]
    code = code_fingerprint([*paths, *dbt.PROJECT.glob("*.yml")], _LIBRARIES)
    places = [path.relative_to(dbt.PROJECT).as_posix() for path in sorted(paths) if path.suffix in (".sql", ".py")]
    return machine_cache() / f"{fingerprint(code, places, _UNUSED_MACROS)[:24]}.manifest"


def _parsed(workspace: Workspace, memory_limit_mb: int) -> Any:
    outcome = dbt.call_dbt(workspace, ["parse", "--no-write-json", "--log-level", "none"], memory_limit_mb)
    dbt.require_success(outcome, workspace)
    return outcome.result


def _slim(manifest: Any) -> Any:
    """Without what a build does not use."""
    for key, macro in list(manifest.macros.items()):
        is_unused = any(part in macro.original_file_path for part in _UNUSED_MACROS) and macro.name != "is_incremental"
        if is_unused and macro.package_name != "pandalus":
            del manifest.macros[key]
    for part in (manifest.files, manifest.docs, manifest.unit_tests, manifest.fixtures):
        part.clear()
    return manifest


def _keep(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    new = path.with_suffix(f".{os.getpid()}")
    new.write_bytes(content)
    new.replace(path)
    for old in sorted(path.parent.glob("*.manifest"), key=lambda each: each.stat().st_mtime)[:-_KEPT]:
        old.unlink()


def load_manifest(workspace: Workspace, memory_limit_mb: int) -> Any:
    """A cache that is missing, damaged or read-only costs only time."""
    from dbt.contracts.graph.manifest import Manifest
    from dbt.parser.manifest import extended_mashumaro_encoder, extended_mashumuro_decoder

    if workspace.dbt_project.exists():
        return _parsed(workspace, memory_limit_mb)
    path = _cache_file()
    with suppress(Exception):
        digest, content = path.read_bytes().split(b"\n", 1)
        if digest.decode() == hashlib.sha256(content).hexdigest():
            return Manifest.from_msgpack(content, decoder=extended_mashumuro_decoder)
    content = _slim(_parsed(workspace, memory_limit_mb)).to_msgpack(extended_mashumaro_encoder)
    with suppress(OSError):
        _keep(path, hashlib.sha256(content).hexdigest().encode() + b"\n" + content)
    return Manifest.from_msgpack(content, decoder=extended_mashumuro_decoder)
