"""The tables that go to another database, or into a confidential export."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from pandalus.flows.loading.ownership import built_tables
from pandalus.flows.sharing.privacy import public_marts
from pandalus.settings import Settings
from pandalus.summary.results import is_simulated
from pandalus.warehouse import Connection, identifier, open_published
from pandalus.workspace import Workspace

_CONFIDENTIAL_SCHEMAS = ("marts", "records", "local", "audit")
_NAMES = {"stocks": "The stocks' codes and names.", "species": "The species' codes and names."}


@dataclass(frozen=True)
class SharedTable:
    name: str
    """A mart's own, or else with its schema's before it, as `audit_findings`."""
    relation: str
    description: str | None
    columns: list[tuple[str, str, str | None]]
    """The name, type and description of each."""


def add_names(db: Connection, settings: Settings) -> list[SharedTable]:
    """Tables that give each code of a stock or species its names. One not given is the English, or the code."""
    columns: list[tuple[str, str, str | None]] = [
        ("code", "varchar", "As the other tables give it."),
        ("name", "varchar", "In English."),
        ("name_fr", "varchar", "In French."),
    ]
    for name in _NAMES:
        db.execute(f"create temp table {name} (code varchar, name varchar, name_fr varchar)")
        for each in getattr(settings, name):
            english = each.name or each.code.replace("_", " ")
            db.execute(f"insert into temp.{name} values (?, ?, ?)", [each.code, english, each.name_fr or english])
    return [SharedTable(name, f"temp.{name}", description, columns) for name, description in _NAMES.items()]


def _public(db: Connection) -> list[SharedTable]:
    query = "select mart, mart_description, list((column_name, type, description) order by rowid) from dictionary"
    marts = db.execute(f"{query} group by all order by mart").fetchall()
    return [SharedTable(name, identifier("marts", name), *described) for name, *described in marts]


def _confidential(db: Connection, own_sources: list[str]) -> list[SharedTable]:
    query = """
        select schema_name, table_name, any_value(relations.comment),
            list((column_name, lower(data_type), columns.comment) order by column_index)
        from duckdb_columns() as columns
        left join (
            select schema_name, table_name, comment from duckdb_tables()
            union all
            select schema_name, view_name, comment from duckdb_views()
        ) as relations using (schema_name, table_name)
        where schema_name in ? or (schema_name = 'raw' and list_contains(?::varchar[], table_name))
        group by all
        order by all
    """
    ours = built_tables(db)
    return [
        SharedTable(name if schema == "marts" else f"{schema}_{name}", identifier(schema, name), *described)
        for schema, name, *described in db.execute(query, [list(_CONFIDENTIAL_SCHEMAS), own_sources]).fetchall()
        if (schema, name.lower()) in ours
    ]


def _about(db: Connection, simulated: bool, confidential: bool) -> SharedTable:
    db.execute(
        "create temp table about as select ?::boolean as is_simulated, ?::boolean as is_confidential",
        [simulated, confidential],
    )
    columns: list[tuple[str, str, str | None]] = [
        ("is_simulated", "boolean", "Whether all of these data are simulated."),
        ("is_confidential", "boolean", "If false, rows of few vessels are withheld: an absent row is never a zero."),
    ]
    return SharedTable("about", "temp.about", "One row, on this copy. It is not official advice.", columns)


@contextmanager
def shared_tables(
    workspace: Workspace, settings: Settings, confidential: bool
) -> Iterator[tuple[Connection, list[SharedTable]]]:
    """A connection, and its tables: the public marts under the privacy rule, or else all that a run makes."""
    with open_published(workspace) as published:
        simulated = is_simulated(published)
    with open_published(workspace) if confidential else public_marts(workspace, settings.privacy) as db:
        tables = _confidential(db, [each.name for each in settings.extra_sources]) if confidential else _public(db)
        yield db, [*tables, *add_names(db, settings), _about(db, simulated, confidential)]
