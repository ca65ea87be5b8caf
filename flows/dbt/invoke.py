"""Calls dbt on a workspace's draft, through `dbtRunner` and in this process."""

import filecmp
import os
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import chdir, contextmanager, suppress
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Any

from filelock import FileLock

from pandalus.common.folders import replacing_file, user_cache_folder
from pandalus.flows.changes.fingerprints import code_fingerprint, fingerprint
from pandalus.flows.dbt.failures import require_success
from pandalus.workspace import Workspace

if TYPE_CHECKING:
    from dbt.cli.main import dbtRunnerResult
    from dbt.contracts.graph.manifest import Manifest

PROJECT = Path(str(files("pandalus.dbt_project")))
PARTIAL_PARSE_FILE = "partial_parse.msgpack"
_LIBRARIES = ("dbt-core", "dbt-duckdb", "dbt-adapters", "dbt-common")
_PARSES_KEPT = 3
_LONGEST_PATH = 259 if os.name == "nt" else 1023
_LONGEST_COMPILED_PATH = 180


def target_folder(workspace: Workspace) -> Path:
    """Where dbt writes the code that it compiles. Under a long path, those files would pass the limit of Windows."""
    if len(str(workspace.dbt_cache)) + _LONGEST_COMPILED_PATH <= _LONGEST_PATH:
        return workspace.dbt_cache
    return user_cache_folder() / fingerprint(workspace.root)[:8]


@contextmanager
def _environment(variables: Mapping[str, str]) -> Iterator[None]:
    """Set these environment variables, and hide dbt's own, which a user may have set for other projects."""
    before = {name: value for name, value in os.environ.items() if name.startswith("DBT_") or name in variables}
    for name in before:
        del os.environ[name]
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables:
            del os.environ[name]
        os.environ.update(before)


def invoke_dbt(
    workspace: Workspace,
    arguments: Sequence[str],
    memory_limit_mb: int,
    *,
    manifest: "Manifest | None" = None,
    on_model: Callable[[str], None] = lambda name: None,
    variables: Mapping[str, str] | None = None,
) -> "dbtRunnerResult":
    """Run a dbt command, and return dbt's own result. No other connection may have the draft open.

    The project is that which `UserCode.stage` left in the workspace, or else ours alone.
    """
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    def announce(event: Any) -> None:
        if event.info.name == "LogStartLine" and event.data.node_info.resource_type != "test":
            on_model(event.data.node_info.node_name)

    project = workspace.dbt_project if workspace.dbt_project.exists() else PROJECT
    options = [
        *("--project-dir", str(project), "--profiles-dir", str(project)),
        *("--target-path", str(target_folder(workspace)), "--log-path", str(workspace.dbt_cache)),
        *("--log-level-file", "info", "--no-use-colors-file", "--no-send-anonymous-usage-stats"),
    ]
    # dbt parses everything again when the database's path changes. A relative one survives a move of the workspace.
    profile = {"PANDALUS_DRAFT": workspace.name_of(workspace.draft), "PANDALUS_MEMORY_LIMIT": f"{memory_limit_mb}MB"}
    with _environment({**profile, **(variables or {})}), chdir(workspace.root):
        try:
            result = dbtRunner(manifest, callbacks=[announce]).invoke([*arguments, *options])
        finally:
            # This is not a documented interface. dbt-duckdb holds the file until the process ends, and has no other way
            # to release it, while the run must go on to publish it.
            DuckDBConnectionManager.close_all_connections()
    if isinstance(result.exception, KeyboardInterrupt):
        raise result.exception
    return result


def run_dbt_or_raise(workspace: Workspace, arguments: Sequence[str], memory_limit_mb: int, **options: Any) -> Any:
    """Run a dbt command quietly, and return what it produced. A failure is raised as a `PandalusError`."""
    result = invoke_dbt(workspace, [*arguments, "--log-level", "none"], memory_limit_mb, **options)
    require_success(result, workspace)
    return result.result


def _shared_parse(memory_limit_mb: int) -> Path:
    """Where the machine keeps dbt's file of partial parsing for our project, which is the same in every workspace."""
    paths = [path for folder in ("models", "macros", "snapshots", "tests") for path in (PROJECT / folder).rglob("*")]
    code = code_fingerprint([*paths, *PROJECT.glob("*.yml")], _LIBRARIES)
    places = [path.relative_to(PROJECT).as_posix() for path in sorted(paths) if path.suffix in (".sql", ".py")]
    return user_cache_folder() / f"{fingerprint(code, places, memory_limit_mb)[:24]}.msgpack"


def _share_parse(own: Path, shared: Path) -> None:
    shared.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(shared.with_name("parses.lock")), replacing_file(shared) as new:
        shutil.copyfile(own, new)
    for old in sorted(shared.parent.glob("*.msgpack"), key=lambda each: each.stat().st_mtime)[:-_PARSES_KEPT]:
        old.unlink()


def parse_project(workspace: Workspace, memory_limit_mb: int) -> "Manifest":
    """Have dbt parse the project. A shared file that is missing, damaged or read-only costs only time."""
    own = target_folder(workspace) / PARTIAL_PARSE_FILE
    shared = None if workspace.dbt_project.exists() else _shared_parse(memory_limit_mb)
    with suppress(OSError):
        own.parent.mkdir(parents=True, exist_ok=True)
        if shared:
            own.unlink(missing_ok=True)
            shutil.copyfile(shared, own)
    manifest: Manifest = run_dbt_or_raise(workspace, ["parse", "--no-write-json"], memory_limit_mb)
    with suppress(OSError):
        if shared and not (shared.exists() and filecmp.cmp(own, shared, shallow=False)):
            _share_parse(own, shared)
    return manifest
