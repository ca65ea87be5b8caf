"""Tells the models what has changed, so that they build no more than they must."""

from collections.abc import Collection
from typing import TYPE_CHECKING

from pandalus.flows.dbt.failures import OUR_PACKAGE
from pandalus.flows.dbt.lineage import upstream
from pandalus.flows.dbt.nodes import Node, lineage_name, parents_of
from pandalus.flows.dbt.selection import Selection, is_among
from pandalus.warehouse import Connection, identifier, replace_rows

if TYPE_CHECKING:
    from dbt.contracts.graph.manifest import Manifest

TABLE = "audit._changes"
"""What `macros/changes.sql` reads and updates. It lasts only while dbt runs."""


def drop_outdated_incrementals(db: Connection, models: dict[str, Node], changed: Collection[str]) -> None:
    """Drop each of our incremental tables whose code has changed, or that of a model before it, to build it whole."""
    parents = {name: parents_of(node) for name, node in models.items()}
    for name, node in models.items():
        is_ours = node.package_name == OUR_PACKAGE and node.config.materialized == "incremental"
        if is_ours and any(each in models and each in changed for each in upstream(parents, name)):
            db.execute(f"drop table if exists {identifier(node.schema, node.identifier)}")


def start_table(
    db: Connection, manifest: "Manifest", models: dict[str, Node], selection: Selection, changed: Collection[str]
) -> None:
    """List the changed sources and the stale models. A model that cannot tell if it is altered is taken to be."""
    present = set(db.execute("select table_schema, table_name from information_schema.tables").fetchall())
    read = {parent for name in selection.to_build for parent in parents_of(models[name])}

    def can_tell(name: str) -> bool:
        node = models[name]
        is_draft = node.package_name == OUR_PACKAGE and node.config.materialized.startswith("draft_")
        return is_draft and name not in changed and (node.schema, node.identifier) in present

    rows = [
        *((key, True, True) for key in manifest.sources if is_among(lineage_name(key), changed)),
        *((models[name].unique_id, True, True) for name in selection.to_empty),
        *((models[name].unique_id, not can_tell(name), name in read) for name in selection.to_build),
    ]
    db.execute(f"create or replace table {TABLE} (unique_id varchar, is_altered boolean, is_read boolean)")
    replace_rows(db, TABLE, rows)
