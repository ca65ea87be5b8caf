"""The transform step: has dbt build the models downstream of what changed, and run their tests."""

import gc
import os
import re
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager
from importlib.resources import files
from pathlib import Path
from typing import Any

from pandalus.errors import PandalusError, PassingError
from pandalus.workspace import Workspace

PROJECT = Path(str(files("pandalus.dbt_project")))
_PASSING = re.compile("IO Error|OSError|No space left|Out of Memory|MemoryError")


@contextmanager
def _environment(**variables: str) -> Iterator[None]:
    """Set these variables, and hide the `DBT_` ones that a user may have set for other projects."""
    hidden = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("DBT_") or name in variables}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables:
            del os.environ[name]
        os.environ.update(hidden)


@contextmanager
def _rare_collections() -> Iterator[None]:
    """dbt makes millions of small objects, and the garbage collector would go over them again and again."""
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def invoke_dbt(
    workspace: Workspace,
    arguments: list[str],
    memory_limit_mb: int,
    on_model: Callable[[str], None] = lambda name: None,
) -> list[Any]:
    """Run a dbt command on the workspace's draft. Returns its result for each node."""
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    def announce(event: Any) -> None:
        if event.info.name == "LogStartLine" and event.data.node_info.resource_type == "model":
            on_model(event.data.node_info.node_name)

    folder = workspace.dbt_cache
    arguments = [
        *arguments,
        *("--project-dir", str(PROJECT), "--profiles-dir", str(PROJECT)),
        *("--target-path", str(folder), "--log-path", str(folder), "--log-level", "none"),
        *("--log-level-file", "info", "--no-use-colors-file", "--no-send-anonymous-usage-stats"),
    ]
    # dbt parses everything again when the database's path changes. A relative one survives a move of the workspace.
    variables = {"PANDALUS_DRAFT": workspace.name_of(workspace.draft), "PANDALUS_MEMORY_LIMIT": f"{memory_limit_mb}MB"}
    with _environment(**variables), chdir(workspace.root), _rare_collections():
        try:
            outcome = dbtRunner(callbacks=[announce]).invoke(arguments)
        finally:
            DuckDBConnectionManager.close_all_connections()
    if isinstance(outcome.exception, KeyboardInterrupt):
        raise outcome.exception
    results = list(getattr(outcome.result, "results", []))
    if not outcome.success:
        failure = f"{_failure(results, outcome.exception)} The details are in {workspace.name_of(folder / 'dbt.log')}."
        raise (PassingError if _PASSING.search(failure) else PandalusError)(failure)
    return results


def build_models(
    workspace: Workspace,
    changed: list[str] | None,
    memory_limit_mb: int,
    on_model: Callable[[str], None],
    target: str | None = None,
) -> dict[str, list[str]]:
    """Build what lies downstream of these dbt selectors (None: everything), as far as `target` needs it.

    Returns the models that were built, with the parents of each as `audit.lineage` names them.
    """
    selectors = [f"{name}+" for name in changed or ()]
    if target:
        selectors = [f"{selector},+{target}" for selector in selectors] or [f"+{target}"]
    # The unit tests check the code and not the data, so they are for the test suite.
    arguments = ["build", "--no-write-json", "--exclude-resource-type", "unit_test"]
    if selectors:
        arguments += ["--select", *selectors]
    if target:
        arguments += ["--indirect-selection", "buildable"]
    return {
        result.node.name: [parent.split(".", 2)[2] for parent in result.node.depends_on.nodes]
        for result in invoke_dbt(workspace, arguments, memory_limit_mb, on_model)
        if result.node.resource_type == "model"
    }


def _failure(results: list[Any], exception: BaseException | None) -> str:
    for result in results:
        if result.status == "fail":
            return (
                f"The check {result.node.name} failed on {result.failures} rows. That is a fault in Pandalus, "
                "not in the data: please report it."
            )
        if result.status == "error":
            return f"Building {result.node.name} failed: {_cause(result.message)}"
    return f"dbt failed: {_cause(str(exception))}"


def _cause(message: str) -> str:
    """The line of a dbt error that says what went wrong."""
    lines = [line.strip() for line in message.strip().splitlines()]
    errors = [line for line in lines if "Error: " in line and not line.startswith("raise ")]
    return (errors[-1] if errors else " ".join(lines[:3])).rstrip(".") + "."
