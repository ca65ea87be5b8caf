"""Has dbt build the models of a plan, and run their tests."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from pandalus.flows.building import dbt, empty
from pandalus.flows.building.manifest import load_manifest
from pandalus.flows.building.plan import Graph, Plan, is_among, plan_build
from pandalus.flows.loading.draft import connect_draft
from pandalus.flows.loading.ownership import LOCAL
from pandalus.warehouse import Connection, identifier
from pandalus.workspace import Workspace

_DUE = "due"
OnModel = Callable[[str, int, int], None]
"""Takes the name of a model that is starting, its place, and the number to build."""


@dataclass
class Built:
    parents: dict[str, list[str]]
    """The models that were brought up to date, with what each reads, as `audit.lineage` names them."""
    n_without_input: int = 0
    own_models: list[Any] = field(default_factory=list)
    """dbt's nodes for those of the workspace."""
    warnings: list[str] = field(default_factory=list)


def _name_of(unique_id: str) -> str:
    """A model or source, as `audit.lineage` names it."""
    kind, package, name = unique_id.split(".", 2)
    return f"{LOCAL}.{name}" if (kind, package) == ("model", LOCAL) else name


def _reads(node: Any) -> list[str]:
    return list(map(_name_of, node.depends_on.nodes))


def _plan(
    db: Connection,
    manifest: Any,
    nodes: dict[str, Any],
    changed: Collection[str] | None,
    targets: Sequence[str],
    *,
    skips: bool,
) -> Plan:
    relations = {
        _name_of(key): identifier(node.schema, node.identifier)
        for key, node in [*manifest.sources.items(), *manifest.nodes.items()]
    }

    def is_empty(name: str) -> bool:
        table, _, flag = name.partition(":")
        return empty.has_no_row(db, relations[table], flag)

    def can_skip(name: str) -> bool:
        extras = (relations[each] for each in _reads(nodes[name]) if each.startswith("extras."))
        has_extra_columns = any(db.sql(f"from {each}").columns != ["file", "line"] for each in extras)
        return skips and nodes[name].package_name != LOCAL and empty.is_recorded(nodes[name]) and not has_extra_columns

    declared = {name: node.config.meta["rows_from"] for name, node in nodes.items() if "rows_from" in node.config.meta}
    graph = Graph({name: _reads(node) for name, node in nodes.items()}, declared)
    return plan_build(graph, changed, targets, is_empty, can_skip)


def _is_due(test: Any, plan: Plan, changed: Collection[str] | None, *, is_whole: bool) -> bool:
    reads = _reads(test)
    if test.package_name == LOCAL and is_whole:
        return changed is None or bool({LOCAL, *reads} & {*changed, *plan.to_build, *plan.to_empty})
    if not any(key.startswith("model.") for key in test.depends_on.nodes):
        return changed is None or any(is_among(name, changed) for name in reads)
    # Ours check the arithmetic of a model, so one that was not built has none to check.
    return bool(set(reads) & set(plan.to_build)) and (is_whole or plan.wanted.issuperset(reads))


def _narrow(manifest: Any, due: list[Any], *, is_ours: bool) -> None:
    """Tag these nodes, and drop the other tests. dbt would link the whole graph to select a few.

    If the project `is_ours` alone, the models that they do not read go too. A user's may be ephemeral, and need more.
    """
    keys = {node.unique_id for node in due}
    read = {key for node in due for key in node.depends_on.nodes}
    for key, node in list(manifest.nodes.items()):
        if key in keys:
            node.tags = [*node.tags, _DUE]
        elif node.resource_type == "test" or (is_ours and key not in read):
            del manifest.nodes[key]
        elif is_ours:
            node.depends_on.nodes = []


def build_models(
    workspace: Workspace,
    changed: list[str] | None,
    memory_limit_mb: int,
    on_model: OnModel,
    targets: Sequence[str] = (),
    with_empty: bool = False,
) -> Built:
    """Build what lies downstream of these dbt selectors (None: everything), as far as the `targets` need it.

    A model that has no input is given an empty table, unless it is built `with_empty`.
    """
    manifest = load_manifest(workspace, memory_limit_mb)
    nodes = {_name_of(key): node for key, node in manifest.nodes.items() if node.resource_type == "model"}
    names = None if changed is None else {each.partition(":")[2] or each for each in changed}
    with connect_draft(workspace, memory_limit_mb) as db:
        plan = _plan(db, manifest, nodes, names, targets, skips=not with_empty)
        empty.make_empty(db, [nodes[name] for name in plan.to_empty])
    built = Built({name: _reads(nodes[name]) for name in [*plan.to_build, *plan.to_empty]}, len(plan.to_empty))
    tests = [node for node in manifest.nodes.values() if node.resource_type == "test"]
    due = [nodes[name] for name in plan.to_build] + [
        test for test in tests if _is_due(test, plan, names, is_whole=not targets)
    ]
    if not due:
        return built
    _narrow(manifest, due, is_ours=not workspace.dbt_project.exists())

    places = count(1)
    # The unit tests check the code and not the data, so they are for the test suite.
    arguments = [
        "build",
        "--no-write-json",
        "--exclude-resource-type",
        "unit_test",
        "--no-populate-cache",
        "--select",
        f"tag:{_DUE}",
    ]
    results = dbt.invoke_dbt(
        workspace, arguments, memory_limit_mb, lambda name: on_model(name, next(places), len(plan.to_build)), manifest
    )
    built.own_models = [
        each.node for each in results if (each.node.resource_type, each.node.package_name) == ("model", LOCAL)
    ]
    built.warnings = [f"Warning: {dbt.failed_test(each)}" for each in results if each.status == "warn"]
    return built
