"""The nodes of dbt's manifest, under the names that `audit.lineage` gives them."""

from typing import Any

from pandalus.flows.dbt.failures import OUR_PACKAGE
from pandalus.flows.loading.ownership import LOCAL

Node = Any
"""A model, seed, snapshot or test of dbt's manifest."""


def lineage_name(unique_id: str) -> str:
    """The name that `audit.lineage` gives a model, seed, snapshot or source."""
    kind, package, name = unique_id.split(".", 2)
    if kind == "source" or package == OUR_PACKAGE:
        return name
    return f"{LOCAL}.{name}" if package == LOCAL else f"{LOCAL}.{package}.{name}"


def parents_of(node: Node) -> list[str]:
    return [lineage_name(each) for each in node.depends_on_nodes]
