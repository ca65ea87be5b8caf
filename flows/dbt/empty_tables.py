"""Makes the tables of models that have no input, without running them.

`python -m pandalus.reference` records each model's columns in `columns.json`, from a build of them all.
"""

import json
from collections.abc import Iterable
from functools import cache
from typing import Any

import duckdb

from pandalus.flows.dbt.invoke import PROJECT
from pandalus.flows.loading.ownership import MODEL_SCHEMAS
from pandalus.warehouse import Connection, identifier, literal

COLUMNS_FILE = "columns.json"


def columns_text(db: Connection, models: Iterable[str]) -> str:
    """The text of `columns.json`, from a warehouse in which every model was built."""
    query = """
        select schema_name || '.' || table_name, list((column_name, data_type) order by column_index)
        from duckdb_columns() where list_contains(?, table_name) and list_contains(?, schema_name)
        group by all order by all
    """
    tables = db.execute(query, [list(models), list(MODEL_SCHEMAS)]).fetchall()
    lines = (f"{json.dumps(name)}: {json.dumps(dict(columns))}" for name, columns in tables)
    return "{\n" + ",\n".join(lines) + "\n}\n"


@cache
def _columns() -> dict[str, dict[str, str]]:
    return dict(json.loads((PROJECT / COLUMNS_FILE).read_bytes()))


def is_recorded(node: Any) -> bool:
    """Whether the file has a model's columns. One that is new, or whose contract has changed since, must be built."""
    columns = _columns().get(f"{node.schema}.{node.name}")
    declared = [(name, (each.data_type or "").upper()) for name, each in node.columns.items()]
    return columns is not None and (not node.contract.enforced or list(columns.items()) == declared)


def has_no_row(db: Connection, relation: str, flag: str | None = None) -> bool:
    """Whether a table exists and is empty. Given a column as `flag`, only the rows in which it is true count."""
    try:
        return not db.execute(
            f"select 1 from {relation} where {identifier(flag) if flag else 'true'} limit 1"
        ).fetchall()
    except duckdb.CatalogException:
        return False


def is_view(node: Any) -> bool:
    return bool(node.config.materialized.endswith("view"))


def _statements(node: Any) -> Iterable[str]:
    kind, relation = "view" if is_view(node) else "table", identifier(node.schema, node.name)
    columns = _columns()[f"{node.schema}.{node.name}"]
    if kind == "view":
        nulls = ", ".join(f"null::{type_} as {identifier(name)}" for name, type_ in columns.items())
        yield f"create or replace view {relation} as select {nulls} where false"
    else:
        listed = ", ".join(f"{identifier(name)} {type_}" for name, type_ in columns.items())
        yield f"create or replace table {relation} ({listed})"
    if node.config.persist_docs.get("relation"):
        yield f"comment on {kind} {relation} is {literal(node.description)}"
        for name, column in node.columns.items():
            yield f"comment on column {relation}.{identifier(name)} is {literal(column.description)}"


def make_empty(db: Connection, nodes: Iterable[Any]) -> None:
    """Give each of dbt's nodes the table or view that its query would, with its descriptions and no row."""
    statements = [f"create schema if not exists {schema}" for schema in MODEL_SCHEMAS]
    db.execute(";".join(["begin", *statements, *(each for node in nodes for each in _statements(node)), "commit"]))
