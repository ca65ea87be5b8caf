"""Has dbt build the models of a plan, and run their tests."""

from collections.abc import Callable, Collection, Sequence
from contextlib import chdir
from dataclasses import dataclass, field

from pandalus.errors import PandalusError
from pandalus.flows.dbt import empty_tables as empty
from pandalus.flows.dbt import invoke as dbt
from pandalus.flows.dbt.hosting import Host, hosting
from pandalus.flows.dbt.manifest import Manifest, Node, load_manifest
from pandalus.flows.dbt.process import DBT_PROCESS
from pandalus.flows.dbt.selection import Graph, Plan, is_among, plan_build
from pandalus.flows.dbt.user_package import refuse_unbuilt_resources
from pandalus.flows.loading.draft import connect_draft
from pandalus.flows.loading.ownership import LOCAL
from pandalus.warehouse import Connection, identifier
from pandalus.workspace import Workspace

_DUE = "due"
_BUILD = [
    *("build", "--select", f"tag:{_DUE}", "--no-write-json", "--no-populate-cache"),
    # The unit tests check the code and not the data, so they are for the test suite.
    *("--exclude-resource-type", "unit_test"),
]
_THREADS = 8
"""Of dbt. Most only wait their turn in `hosting.py`."""
OnModel = Callable[[str, int, int], None]
"""Takes the name of a model that is starting, its place, and the number to build."""


@dataclass
class Built:
    parents: dict[str, list[str]]
    """The models that were brought up to date, with what each reads, as `audit.lineage` names them."""
    n_without_input: int = 0
    own_models: list[dbt.OwnModel] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def _name_of(unique_id: str) -> str:
    """A model or source, as `audit.lineage` names it."""
    kind, package, name = unique_id.split(".", 2)
    return f"{LOCAL}.{name}" if (kind, package) == ("model", LOCAL) else name


def _keys_read(node: Node) -> list[str]:
    return list(node["depends_on"].get("nodes", []))


def _reads(node: Node) -> list[str]:
    return list(map(_name_of, _keys_read(node)))


def _is_our_python(model: Node) -> bool:
    return bool(model["language"] == "python" and model["package_name"] != LOCAL)


def _plan(
    db: Connection,
    manifest: Manifest,
    nodes: dict[str, Node],
    changed: Collection[str] | None,
    targets: Sequence[str],
    *,
    skips: bool,
) -> Plan:
    relations = {
        _name_of(key): identifier(node["schema"], node.get("identifier") or node["alias"])
        for key, node in (manifest["sources"] | manifest["nodes"]).items()
    }

    def is_empty(name: str) -> bool:
        table, _, flag = name.partition(":")
        return empty.has_no_row(db, relations[table], flag)

    def can_skip(name: str) -> bool:
        extras = (relations[each] for each in _reads(nodes[name]) if each.startswith("extras."))
        has_extra_columns = any(db.sql(f"from {each}").columns != ["file", "line"] for each in extras)
        return (
            skips and nodes[name]["package_name"] != LOCAL and empty.is_recorded(nodes[name]) and not has_extra_columns
        )

    metas = {name: node["config"]["meta"] for name, node in nodes.items()}
    declared = {name: meta["rows_from"] for name, meta in metas.items() if "rows_from" in meta}
    views = {name for name, node in nodes.items() if empty.is_view(node)}
    graph = Graph({name: _reads(node) for name, node in nodes.items()}, declared, views)
    return plan_build(graph, changed, targets, is_empty, can_skip)


def _is_due(test: Node, plan: Plan, changed: Collection[str] | None, *, is_whole: bool) -> bool:
    reads = _reads(test)
    if test["package_name"] == LOCAL and is_whole:
        return changed is None or bool({LOCAL, *reads} & {*changed, *plan.to_build, *plan.to_empty})
    if not any(key.startswith("model.") for key in _keys_read(test)):
        return changed is None or any(is_among(name, changed) for name in reads)
    # Ours check the arithmetic of a model, so one that was not built has none to check.
    return bool(set(reads) & set(plan.to_build)) and (is_whole or plan.wanted.issuperset(reads))


def _narrowed(manifest: Manifest, due: list[Node], *, is_ours: bool) -> Manifest:
    """With these nodes tagged, and without the other tests. dbt would link the whole graph to select a few.

    If the project `is_ours` alone, what they do not read goes too. A user's models may be ephemeral, and need more.
    """
    tagged = {node["unique_id"]: node | {"tags": [*node["tags"], _DUE]} for node in due}
    if not is_ours:
        others = {key: node for key, node in manifest["nodes"].items() if node["resource_type"] != "test"}
        return manifest | {"nodes": others | tagged}
    read = {key for node in due for key in _keys_read(node)}
    nodes, sources = (
        {key: node | {"depends_on": {}, "columns": {}} for key, node in manifest[part].items() if key in read}
        for part in ("nodes", "sources")
    )
    return manifest | {"nodes": nodes | tagged, "sources": sources}


def _have_dbt_build(
    host: Host, workspace: Workspace, memory_limit_mb: int, manifest: Manifest, due: list[Node], on_model: OnModel
) -> tuple[list[dbt.OwnModel], list[str]]:
    """Returns the workspace's own models that were built, and the warnings of its tests."""
    places: dict[str, int] = {}
    n_models = sum(node["resource_type"] == "model" for node in due)

    def build(nodes: list[Node], n_threads: int) -> tuple[list[dbt.OwnModel], list[str]]:
        if not nodes:
            return [], []
        return DBT_PROCESS.call(
            dbt.build_for_the_run,
            *(workspace, [*_BUILD, "--threads", str(n_threads)], memory_limit_mb),
            _narrowed(manifest, nodes, is_ours=not workspace.dbt_project.exists()),
            cursor=host.open_cursor,
            model=lambda name: on_model(name, places.setdefault(name, len(places) + 1), n_models),
        )

    ours = [node for node in due if node["package_name"] != LOCAL]
    try:
        build(ours, _THREADS)
    except PandalusError as error:
        if "Out of Memory" not in str(error):
            raise
        # Models that do not fit in memory together may still do so one at a time.
        build(ours, 1)
    # A user's may share what dbt does not see, such as a macro of DuckDB that two of them create.
    return build([node for node in due if node["package_name"] == LOCAL], 1)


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
    refuse_unbuilt_resources(manifest)
    nodes = {_name_of(key): node for key, node in manifest["nodes"].items() if node["resource_type"] == "model"}
    tests = [node for node in manifest["nodes"].values() if node["resource_type"] == "test"]
    names = None if changed is None else {each.partition(":")[2] or each for each in changed}
    # A workspace's own models may name its files.
    with connect_draft(workspace, memory_limit_mb) as db, chdir(workspace.root), hosting(db) as host:
        plan = _plan(db, manifest, nodes, names, targets, skips=not with_empty)
        models = [nodes[name] for name in plan.to_build]
        host.import_for([each["raw_code"] for each in models if _is_our_python(each)])
        empty.make_empty(db, [nodes[name] for name in plan.to_empty])
        built = Built({name: _reads(nodes[name]) for name in [*plan.to_build, *plan.to_empty]}, len(plan.to_empty))
        due = models + [test for test in tests if _is_due(test, plan, names, is_whole=not targets)]
        built.own_models, built.warnings = _have_dbt_build(host, workspace, memory_limit_mb, manifest, due, on_model)
    return built
