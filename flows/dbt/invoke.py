"""Calls dbt on a workspace's draft, and words its failures."""

import os
import re
from collections.abc import Callable, Mapping
from contextlib import chdir
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import Any

from pandalus.common.folders import machine_cache
from pandalus.common.second_process import Channel, environment
from pandalus.common.text import counted
from pandalus.errors import Fact, PandalusError, TransientError
from pandalus.flows.changes.fingerprints import fingerprint
from pandalus.flows.loading.ownership import LOCAL
from pandalus.workspace import MODELS_FOLDER, Workspace

PROJECT = Path(str(files("pandalus.dbt_project")))
PYTHON_FAILED = "The Python model raised "
_LONGEST_PATH = 259 if os.name == "nt" else 1023
_LONGEST_COMPILED_PATH = 180
_PASSING = re.compile("IO Error|OSError|No space left|Out of Memory|MemoryError")


@dataclass(frozen=True)
class OwnModel:
    """One of a workspace's, which was built."""

    name: str
    file: str
    disclosure: object


def target_folder(workspace: Workspace) -> Path:
    """Where dbt writes the code that it compiles. Under a long path, those files would pass the limit of Windows."""
    if len(str(workspace.dbt_cache)) + _LONGEST_COMPILED_PATH <= _LONGEST_PATH:
        return workspace.dbt_cache
    return machine_cache() / fingerprint(workspace.root)[:8]


def invoke_dbt(
    workspace: Workspace,
    arguments: list[str],
    memory_limit_mb: int,
    on_model: Callable[[str], None] = lambda name: None,
    manifest: Any = None,
) -> list[Any]:
    """Run a dbt command on the workspace's draft. Returns its result for each node."""
    outcome = call_dbt(workspace, [*arguments, "--log-level", "none"], memory_limit_mb, on_model, manifest=manifest)
    require_success(outcome, workspace)
    return _results(outcome)


def _results(outcome: Any) -> list[Any]:
    """Ours first, as they may be the cause of a user's failure; then by name, whichever ended first."""
    results = getattr(outcome.result, "results", [])
    return sorted(results, key=lambda each: (each.node.package_name == LOCAL, each.node.unique_id))


def build_for_the_run(
    line: Channel, workspace: Workspace, arguments: list[str], memory_limit_mb: int, manifest: dict[str, Any]
) -> tuple[list[OwnModel], list[str]]:
    """In dbt's process. Returns the workspace's own models that were built, and the warnings of its tests."""
    from dbt.contracts.graph.manifest import Manifest

    from pandalus.flows.dbt.adapter import execute_through

    execute_through(line)
    results = invoke_dbt(
        workspace, arguments, memory_limit_mb, lambda name: line.send(("model", name)), Manifest.from_dict(manifest)
    )
    own = [
        OwnModel(node.name, file, node.config.meta.get("disclosure"))
        for node in (each.node for each in results)
        if node.resource_type == "model" and (file := _own_file(node))
    ]
    return own, [f"Warning: {_failed_test(each)}" for each in results if each.status == "warn"]


def require_success(outcome: Any, workspace: Workspace) -> None:
    if not outcome.success:
        failure, file = _failure(_results(outcome), outcome.exception, workspace)
        failure += f" The details are in {workspace.name_of(workspace.dbt_cache / 'dbt.log')}."
        facts = [Fact("own_model", file=file)] if file else []
        raise (TransientError if _PASSING.search(failure) and not file else PandalusError)(failure, facts=facts)


def call_dbt(
    workspace: Workspace,
    arguments: list[str],
    memory_limit_mb: int,
    on_model: Callable[[str], None] = lambda name: None,
    variables: Mapping[str, str] | None = None,
    manifest: Any = None,
    ours: Path | None = None,
) -> Any:
    """Returns dbt's own outcome. The project is that which `OwnCode.stage` left in the workspace, else `ours` alone."""
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    def announce(event: Any) -> None:
        if event.info.name == "LogStartLine" and event.data.node_info.resource_type == "model":
            on_model(event.data.node_info.node_name)

    folder = workspace.dbt_cache
    project = workspace.dbt_project if workspace.dbt_project.exists() else ours or PROJECT
    arguments = [
        *arguments,
        *("--project-dir", str(project), "--profiles-dir", str(project)),
        *("--target-path", str(target_folder(workspace)), "--log-path", str(folder)),
        *("--log-level-file", "info", "--no-use-colors-file", "--no-send-anonymous-usage-stats"),
    ]
    # dbt parses everything again when the database's path changes. A relative one survives a move of the workspace.
    given = {"PANDALUS_DRAFT": workspace.name_of(workspace.draft), "PANDALUS_MEMORY_LIMIT": f"{memory_limit_mb}MB"}
    # A user may have set dbt's own for other projects.
    others = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    with environment({**others, **given, **(variables or {})}), chdir(workspace.root):
        try:
            outcome = dbtRunner(manifest, callbacks=[announce]).invoke(arguments)
        finally:
            DuckDBConnectionManager.close_all_connections()
    if isinstance(outcome.exception, KeyboardInterrupt):
        raise outcome.exception
    return outcome


def _own_file(node: Any) -> str | None:
    """The workspace's file that a node comes from, if it is not one of ours."""
    return path_in_workspace(node.original_file_path) if node.package_name == LOCAL else None


def path_in_workspace(path: str) -> str:
    return f"{MODELS_FOLDER}/{path.replace(os.sep, '/').removeprefix('models/')}"


def _failed_test(result: Any) -> str:
    return (
        f"Your test {result.node.name}, in {_own_file(result.node)}, failed on {counted(result.failures or 0, 'row')}."
    )


def _failure(results: list[Any], exception: BaseException | None, workspace: Workspace) -> tuple[str, str | None]:
    """What went wrong, and the user's file if the fault is there."""
    for result in results:
        file = _own_file(result.node)
        if result.status == "fail" and file:
            return f"{_failed_test(result)} Correct the data or the test, or give it `severity: warn`.", file
        if result.status == "fail":
            return (
                f"The check {result.node.name} failed on {result.failures} rows. That is a fault in Pandalus, "
                "not in the data: please report it."
            ), None
        if result.status == "error":
            what = (
                f"Your {result.node.resource_type} {result.node.name}, in {file},"
                if file
                else f"Building {result.node.name}"
            )
            return f"{what} failed: {_cause(result.message)}", file
    if workspace.dbt_project.exists() and not results and not _PASSING.search(str(exception)):
        # Our own project parses, so the fault is in what was added to it.
        said = re.sub(r"(?<![\w/])(?=(macros|tests)/)", f"{MODELS_FOLDER}/", " ".join(str(exception).split()))
        return f"dbt cannot use your {MODELS_FOLDER}/ folder: {said.rstrip('.'):.600}.", MODELS_FOLDER
    return f"dbt failed: {_cause(str(exception))}", None


def _cause(message: str) -> str:
    """The line of a dbt error that says what went wrong."""
    lines = [line.strip() for line in message.strip().splitlines()]
    raised = [line.removeprefix(PYTHON_FAILED) for line in lines if line.startswith(PYTHON_FAILED)]
    errors = raised or [line for line in lines if "Error: " in line and not line.startswith("raise ")]
    return (errors[-1] if errors else " ".join(lines[:3])).rstrip(".") + "."
