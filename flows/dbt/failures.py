"""Turns a failure of dbt into an error that says what failed, and in which of the user's files."""

import os
import re
from typing import Any

from pandalus.common.text import counted
from pandalus.errors import AlertFact, PandalusError, TransientError
from pandalus.flows.loading.ownership import LOCAL
from pandalus.workspace import MODELS_FOLDER, Workspace

OUR_PACKAGE = "pandalus"
_TRANSIENT = re.compile("IO Error|OSError|No space left|Out of Memory|MemoryError")


def users_file(node: Any) -> str | None:
    """The file of the workspace that one of dbt's nodes comes from, or None if the node is ours."""
    path = os.path.normpath(node.original_file_path).replace(os.sep, "/")
    if node.package_name == LOCAL:
        return f"{MODELS_FOLDER}/{re.sub('^(models|staged_snapshots)/', '', path)}"
    return None if node.package_name == OUR_PACKAGE else f"{MODELS_FOLDER}/dbt_packages/{node.package_name}/{path}"


def failed_test_text(name: str, file: str | None, n_rows: int) -> str:
    return f"Your test {name}, in {file}, failed on {counted(n_rows, 'row')}."


def _cause(message: str) -> str:
    """The line of a dbt error that says what went wrong."""
    lines = [line.strip() for line in message.strip().splitlines()]
    if "Python model failed" in message:
        errors = [line for line in lines if re.match(r"[\w.]+: ", line)]
    else:
        errors = [line for line in lines if "Error: " in line]
    return (errors[-1] if errors else " ".join(lines[:3])).rstrip(".") + "."


def _failure(results: list[Any], exception: BaseException | None, workspace: Workspace) -> tuple[str, str | None]:
    """What went wrong, and the user's file if the fault is there."""
    # Ours come first, since they may be the cause of a user's failure.
    for result in sorted(results, key=lambda each: (each.node.package_name != OUR_PACKAGE, each.node.unique_id)):
        node, file = result.node, users_file(result.node)
        if result.status == "fail" and file:
            remedy = "Correct the data or the test, or give it `severity: warn`."
            return f"{failed_test_text(node.name, file, result.failures or 0)} {remedy}", file
        if result.status == "fail":
            return (
                f"The check {node.name} failed on {result.failures} rows. That is a fault in Pandalus, "
                "not in the data: please report it."
            ), None
        if result.status == "error":
            subject = f"Your {node.resource_type} {node.name}, in {file}," if file else f"Building {node.name}"
            return f"{subject} failed: {_cause(result.message)}", file
    if workspace.dbt_project.exists() and not results and not _TRANSIENT.search(str(exception)):
        # Our own project parses, so the fault is in what was added to it.
        said = " ".join(str(exception).split()).replace("staged_snapshots/", f"{MODELS_FOLDER}/")
        said = re.sub(r"(?<![\w/])(?=(macros|seeds|tests)/)", f"{MODELS_FOLDER}/", said)
        return f"dbt cannot use your {MODELS_FOLDER}/ folder: {said.rstrip('.'):.600}.", MODELS_FOLDER
    return f"dbt failed: {_cause(str(exception))}", None


def require_success(result: Any, workspace: Workspace) -> None:
    """Raise an error unless this result of `dbtRunner.invoke` is a success."""
    if result.success:
        return
    failure, file = _failure(getattr(result.result, "results", []), result.exception, workspace)
    failure += f" The details are in {workspace.name_of(workspace.dbt_cache / 'dbt.log')}."
    if file:
        raise PandalusError(failure, facts=[AlertFact("own_model", file=file)])
    raise (TransientError if _TRANSIENT.search(failure) else PandalusError)(failure)
