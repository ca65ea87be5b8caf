"""Has dbt build the models that a run selects, and run their tests."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import TYPE_CHECKING, Any

from pandalus.flows.dbt import changes, empty_tables
from pandalus.flows.dbt.failures import OUR_PACKAGE
from pandalus.flows.dbt.invoke import parse_project, run_dbt_or_raise
from pandalus.flows.dbt.nodes import Node, lineage_name, parents_of
from pandalus.flows.dbt.selection import Graph, Selection, folder_selectors, is_among, select_models
from pandalus.flows.dbt.user_nodes import refuse_misplaced_nodes
from pandalus.flows.loading.draft import close_draft, connect_draft, keep_draft_open
from pandalus.flows.loading.ownership import LOCAL
from pandalus.warehouse import Connection, identifier
from pandalus.workspace import Workspace

if TYPE_CHECKING:
    from dbt.contracts.graph.manifest import Manifest

OnModel = Callable[[str, int, int], None]
"""Takes the name of a model that is starting, the number that are done, and the number to build."""


@dataclass(frozen=True)
class BuiltModels:
    parents: dict[str, list[str]]
    """The models that were brought up to date, with what each reads, as `audit.lineage` names them."""
    n_without_input: int = 0
    n_unchanged: int = 0
    """The number that were left as they were, since all that they read came out the same."""
    users_results: list[Any] = field(default_factory=list)
    """dbt's result for each of the workspace's own models, seeds, snapshots and tests."""


def _select_models(
    db: Connection,
    manifest: "Manifest",
    models: dict[str, Node],
    changed: Collection[str] | None,
    targets: Sequence[str],
    *,
    skips_empty: bool,
) -> Selection:
    relations = {name: identifier(node.schema, node.identifier) for name, node in models.items()}
    relations |= {lineage_name(key): identifier(each.schema, each.identifier) for key, each in manifest.sources.items()}

    def is_empty(name: str) -> bool:
        table, _, flag = name.partition(":")
        return empty_tables.has_no_row(db, relations[table], flag)

    def can_skip(name: str) -> bool:
        node = models[name]
        if not (skips_empty and node.package_name == OUR_PACKAGE and empty_tables.is_recorded(node)):
            return False
        extras = (relations[each] for each in parents_of(node) if each.startswith("extras."))
        return all(db.sql(f"from {each}").columns == ["file", "line"] for each in extras)

    metas = {name: node.config.meta for name, node in models.items()}
    graph = Graph(
        parents={name: parents_of(node) for name, node in models.items()},
        rows_from={name: meta["rows_from"] for name, meta in metas.items() if "rows_from" in meta},
        views={name for name, node in models.items() if empty_tables.is_view(node)},
    )
    return select_models(graph, changed, targets, is_empty, can_skip)


def _needs_own_selector(test: Node, selection: Selection, changed: Collection[str] | None) -> bool:
    """Whether a test is due though it may read no model that is built, so that dbt would not select it by itself."""
    reads = parents_of(test)
    if test.package_name != OUR_PACKAGE:
        return changed is None or bool({LOCAL, *reads} & {*changed, *selection.to_empty})
    reads_only_sources = all(key.startswith("source.") for key in test.depends_on_nodes)
    return reads_only_sources and (changed is None or any(is_among(name, changed) for name in reads))


def dbt_build(
    workspace: Workspace,
    memory_limit_mb: int,
    manifest: "Manifest",
    options: list[str],
    on_model: Callable[[str], None],
    variables: Mapping[str, str],
) -> list[Any]:
    """Run `dbt build`, and return its result for each node."""
    # The unit tests check the code and not the data, so they are for the test suite.
    arguments = ["build", *options, "--exclude-resource-type", "unit_test", "--no-write-json"]
    done = run_dbt_or_raise(
        workspace, arguments, memory_limit_mb, manifest=manifest, on_model=on_model, variables=variables
    )
    return list(done.results)


def build_models(
    workspace: Workspace,
    changed: Collection[str] | None,
    memory_limit_mb: int,
    on_model: OnModel,
    targets: Sequence[str] = (),
    full: bool = False,
) -> BuiltModels:
    """Build what lies downstream of what has `changed` (None for everything), as far as the `targets` need it.

    A model that has no input is given an empty table. A `full` build runs those too, and rebuilds incremental models.
    """
    manifest = parse_project(workspace, memory_limit_mb)
    nodes: Collection[Node] = manifest.nodes.values()
    models = {lineage_name(node.unique_id): node for node in nodes if node.is_refable}
    names = None if changed is None else {each.partition(":")[2] or each for each in changed}
    with connect_draft(workspace, memory_limit_mb) as db:
        refuse_misplaced_nodes(db, manifest)
        selection = _select_models(db, manifest, models, names, targets, skips_empty=not full)
        if names is not None:
            changes.drop_outdated_incrementals(db, models, names)
            changes.start_table(db, manifest, models, selection, names)
        empty_tables.make_empty(db, [models[name] for name in selection.to_empty])
    close_draft(workspace)
    due = [models[name].fqn for name in selection.to_build]
    # A folder's name also selects its tests, and with `targets` some of those may read a model that is left stale.
    selectors = (
        [".".join(fqn) for fqn in due] if targets else folder_selectors(due, (each.fqn for each in models.values()))
    )
    tests = (node for node in nodes if node.resource_type == "test")
    selectors += [".".join(test.fqn) for test in tests if _needs_own_selector(test, selection, names)]
    options = ["--select", *selectors, "--indirect-selection", "buildable" if targets else "eager"]
    n_started, results = count(), []
    if selectors:
        results = dbt_build(
            workspace,
            memory_limit_mb,
            manifest,
            [*options, "--full-refresh"] if full else options,
            on_model=lambda name: on_model(name, next(n_started), len(due)),
            variables={} if names is None else {"PANDALUS_CHANGES": changes.TABLE},
        )
    keep_draft_open(workspace, memory_limit_mb).execute(f"drop table if exists {changes.TABLE}")
    # No result is made from our snapshots, so they have no place in the lineage.
    built = [name for name in selection.to_build if models[name].fqn[:2] != [OUR_PACKAGE, "history"]]
    return BuiltModels(
        parents={name: parents_of(models[name]) for name in [*built, *selection.to_empty]},
        n_without_input=len(selection.to_empty),
        n_unchanged=sum(each.adapter_response.get("code") == "UNCHANGED" for each in results),
        users_results=[each for each in results if each.node.package_name != OUR_PACKAGE],
    )
