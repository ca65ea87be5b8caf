"""Decides which models a run builds: those downstream of a change, less those that can have no row."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from graphlib import TopologicalSorter

from pandalus.flows.dbt.lineage import upstream
from pandalus.settings.tables import entry_tables

_LOOKUPS = {"settings.stocks", "settings.species"}


@dataclass(frozen=True)
class Graph:
    """The models, under the names that `audit.lineage` gives them."""

    parents: Mapping[str, Sequence[str]]
    rows_from: Mapping[str, Sequence[str]]
    """What a model's YAML says under that key: it has no row unless one of these has."""
    views: Collection[str] = ()

    @cached_property
    def order(self) -> list[str]:
        return [name for name in TopologicalSorter(self.parents).static_order() if name in self.parents]

    @cached_property
    def settings_only(self) -> set[str]:
        """The tables and models that owe nothing to the data."""
        found = {name for names in self.parents.values() for name in names if name.startswith("settings.")}
        for name in self.order:
            found |= {name} if found.issuperset(self.parents[name]) else set()
        return found

    def row_inputs(self, model: str) -> Sequence[str]:
        """The inputs that give a model its rows. It is empty if they all are, and is always built if it has none."""
        if model in self.rows_from:
            return self.rows_from[model]
        if model in self.settings_only:
            return []
        # A list of the settings, such as that of adopted values, can give rows with no data.
        lists = {f"settings.{name}" for name in entry_tables()} - _LOOKUPS
        return [name for name in self.parents[model] if name in lists or name not in self.settings_only]


@dataclass(frozen=True)
class Selection:
    to_build: list[str]
    to_empty: list[str]
    """The stale models that have no input. Their tables are made empty, with no query."""
    wanted: set[str]
    """The models, and all that they read, that are up to date afterwards."""


def is_among(name: str, changed: Collection[str] | None) -> bool:
    """Whether a table or model is among the `changed` tables, models and whole schemas. None stands for all."""
    return changed is None or name in changed or name.partition(".")[0] in changed


def select_models(
    graph: Graph,
    changed: Collection[str] | None,
    targets: Sequence[str],
    is_empty: Callable[[str], bool],
    can_skip: Callable[[str], bool],
) -> Selection:
    """Sort the stale models into those to build and those to empty. `is_empty` looks at a table as it stands."""
    wanted = {name for target in targets for name in upstream(graph.parents, target)} or set(graph.order)
    selection, is_empty = Selection([], [], wanted), cache(is_empty)
    # For each stale model, whether it is to be empty.
    stale: dict[str, bool] = {}

    def has_changed(name: str) -> bool:
        return name in stale or is_among(name, changed)

    for name in graph.order:
        if name not in wanted or not any(map(has_changed, [name, *graph.parents[name]])):
            continue
        inputs = graph.row_inputs(name)
        if not (inputs and can_skip(name) and all(stale[each] if each in stale else is_empty(each) for each in inputs)):
            stale[name] = False
            selection.to_build.append(name)
        # A view already shows its new input, so it cannot tell whether it had rows before.
        elif has_changed(name) or name in graph.views or not is_empty(name):
            stale[name] = True
            selection.to_empty.append(name)
        # A table that was empty and stays so has changed nothing for its readers.
    return selection


def folder_selectors(selected: Iterable[Sequence[str]], every_model: Iterable[Sequence[str]]) -> list[str]:
    """dbt selectors for these models, each given by its package, folders and name.

    dbt goes through the whole graph for each selector, so a folder whose models are all selected is named once.

    >>> folder_selectors([("p", "a", "x"), ("p", "b", "y")], [("p", "a", "x"), ("p", "b", "y"), ("p", "b", "z")])
    ['p.a', 'p.b.y']
    """
    paths = {tuple(path) for path in selected}
    others = {tuple(path) for path in every_model} - paths
    partly_selected = {path[:depth] for path in others for depth in range(len(path) + 1)}
    shortest = (
        next((path[:depth] for depth in range(1, len(path)) if path[:depth] not in partly_selected), path)
        for path in paths
    )
    return sorted({".".join(path) for path in shortest})
