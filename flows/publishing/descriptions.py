"""Describes, as comments in the warehouse, the tables and columns that no model's YAML does."""

import tomllib
from collections.abc import Mapping
from importlib.resources import files

from pandalus.flows.loading.ownership import built_tables
from pandalus.schemas.declaration import Source
from pandalus.warehouse import Connection, identifier, literal


def _extra_column_description(name: str, sources: Mapping[str, Source]) -> str | None:
    extras = (column for source in sources.values() for column in source.extra_columns if column.name == name)
    return " ".join(dict.fromkeys(column.description for column in extras)) or None


def describe_columns(db: Connection, sources: Mapping[str, Source]) -> None:
    """Add a comment to each table and column of ours in `raw`, `audit` and `records` that has none."""
    written = tomllib.loads(files(__package__).joinpath("columns.toml").read_text(encoding="utf-8"))
    ours, statements = built_tables(db), {}
    query = """
        select schema_name, table_name, column_name from duckdb_columns()
        where database_name = current_database() and schema_name in ('raw', 'audit', 'records') and comment is null
    """
    for schema, table, column in db.execute(query).fetchall():
        if (schema, table) not in ours:
            continue
        text = written.get(table, {}).get(column) or written["anywhere"].get(column)
        if schema == "raw" and table in sources:
            statements[f"table {identifier(schema, table)}"] = sources[table].description
            text = sources[table].column(column).description if column in sources[table].column_names else text
        elif schema == "records":
            text = _extra_column_description(column, sources)
        if text:
            statements[f"column {identifier(schema, table, column)}"] = text
    if statements:
        comments = "".join(f"comment on {subject} is {literal(text)};" for subject, text in statements.items())
        db.execute(f"begin; {comments} commit")
