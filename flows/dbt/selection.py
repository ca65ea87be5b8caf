"""Decides which models a run builds: those downstream of a change, less those that can have no row."""

from collections.abc import Callable, Collection, Mapping, Sequence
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
    def of_settings_alone(self) -> set[str]:
        """The tables and models that owe nothing to the data."""
        found = {name for names in self.parents.values() for name in names if name.startswith("settings.")}
        for name in self.order:
            found |= {name} if found.issuperset(self.parents[name]) else set()
        return found

    def givers_of_rows(self, model: str) -> Sequence[str]:
        """A model is empty if all of these are. If there is none, it is always built."""
        if model in self.rows_from:
            return self.rows_from[model]
        if model in self.of_settings_alone:
            return []
        # A list of the settings, such as that of adopted values, can give rows with no data.
        lists = {f"settings.{name}" for name in entry_tables()} - _LOOKUPS
        return [name for name in self.parents[model] if name in lists or name not in self.of_settings_alone]


@dataclass(frozen=True)
class Plan:
    to_build: list[str]
    to_empty: list[str]
    """The stale models that have no input. Their tables are made empty, with no query."""
    wanted: set[str]
    """The models, and all that they read, that are up to date afterwards."""


def is_among(name: str, changed: Collection[str] | None) -> bool:
    """`changed` has tables, models or whole schemas, or is None for all."""
    return changed is None or name in changed or name.partition(".")[0] in changed


def plan_build(
    graph: Graph,
    changed: Collection[str] | None,
    targets: Sequence[str],
    is_empty: Callable[[str], bool],
    can_skip: Callable[[str], bool],
) -> Plan:
    """`changed` is as in `is_among`. `is_empty` looks at a table as it stands."""
    wanted = {name for target in targets for name in upstream(graph.parents, target)} or set(graph.order)
    plan, is_empty = Plan([], [], wanted), cache(is_empty)
    stale: dict[str, bool] = {}
    """Whether each is to be empty."""

    def has_changed(name: str) -> bool:
        return name in stale or is_among(name, changed)

    for name in graph.order:
        if name not in wanted or not any(map(has_changed, [name, *graph.parents[name]])):
            continue
        givers = graph.givers_of_rows(name)
        if not (givers and can_skip(name) and all(stale[each] if each in stale else is_empty(each) for each in givers)):
            stale[name] = False
            plan.to_build.append(name)
        # A view already shows its new input, so it cannot tell whether it had rows before.
        elif has_changed(name) or name in graph.views or not is_empty(name):
            stale[name] = True
            plan.to_empty.append(name)
        # A table that was empty and stays so has changed nothing for its readers.
    return plan
