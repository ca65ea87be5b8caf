"""What a model is made from, as the warehouse recorded it when dbt built it."""

from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter

from pandalus.warehouse import Connection

_CROSS_CHECKS = "int_findings__"


def parents_of_models(db: Connection) -> dict[str, list[str]]:
    return dict(
        db.execute("select model, list(parent order by parent) from audit.lineage group by 1 order by 1").fetchall()
    )


def parents_of_numbers(db: Connection) -> dict[str, list[str]]:
    """The same without the cross-checks, which read other sources and change no estimate."""
    return {
        model: [parent for parent in parents if not parent.startswith(_CROSS_CHECKS)]
        for model, parents in parents_of_models(db).items()
    }


def upstream(parents: Mapping[str, Sequence[str]], model: str) -> list[str]:
    """The model and all that it reads, directly or not, each after its own parents."""
    graph: dict[str, Sequence[str]] = {}
    waiting = [model]
    while waiting:
        if (name := waiting.pop()) not in graph:
            graph[name] = parents.get(name, [])
            waiting += graph[name]
    return list(TopologicalSorter(graph).static_order())


def tables_of(schema: str, names: list[str]) -> set[str]:
    return {name.removeprefix(f"{schema}.") for name in names if name.startswith(f"{schema}.")}
