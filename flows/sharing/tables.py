"""The tables that go to another database, or into a confidential export."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from pandalus import __version__
from pandalus.findings import count_findings_on_advice
from pandalus.flows.changes.staleness import set_aside_files
from pandalus.flows.dbt.declarations import marts, records_tables
from pandalus.flows.loading.ownership import built_tables
from pandalus.flows.sharing.privacy import public_marts
from pandalus.flows.sharing.selection import select_public_marts
from pandalus.settings import Settings
from pandalus.summary.data import freshness
from pandalus.summary.results import is_simulated
from pandalus.warehouse import (
    Connection,
    has_rows,
    identifier,
    is_private_column,
    last_published_run,
    open_published,
    records,
)
from pandalus.workspace import Workspace

Column = tuple[str, str, str | None]
"""Its name, type and description."""
Rows = list[dict[str, Any]]

_CONFIDENTIAL_SCHEMAS = ("marts", "records", "local", "audit")
_NAMES = {"stocks": "The stocks' codes and names.", "species": "The species' codes and names."}


@dataclass(frozen=True)
class SharedTable:
    """A table that is pushed to another database or exported."""

    name: str
    """A mart's own, or else with its schema's before it, as `audit_findings`."""
    relation: str
    description: str | None
    columns: list[Column]
    key: Sequence[str] = ()
    """The columns that identify a row, if they are known."""

    def has_null_in_key(self, db: Connection) -> bool:
        """Whether some row lacks a part of its key, as a total of all stocks may, so that it is no primary key."""
        is_null = " or ".join(f"{identifier(name)} is null" for name in self.key)
        return has_rows(db, f"{self.relation} where {is_null}")


def _shared_key(key: Sequence[str], columns: list[Column]) -> Sequence[str]:
    """A table's key, or none if a part of it is not among the columns that are shared."""
    return key if {name for name, _, _ in columns}.issuperset(key) else ()


def add_name_tables(db: Connection, settings: Settings) -> list[SharedTable]:
    """Make the tables of the stocks' and species' names. A missing French name is the English one, or else the code."""
    columns: list[Column] = [
        ("code", "varchar", "The code, as it appears in the other tables."),
        ("name", "varchar", "The English name."),
        ("name_fr", "varchar", "The French name."),
    ]
    tables = []
    for name, description in _NAMES.items():
        named = [(each, each.name or each.code.replace("_", " ")) for each in getattr(settings, name)]
        rows = [{"code": each.code, "name": english, "name_fr": each.name_fr or english} for each, english in named]
        tables.append(_add_table(db, name, description, columns, rows, ["code"]))
    return tables


def public_tables(db: Connection, settings: Settings) -> list[SharedTable]:
    """The marts that the settings choose from the database of `public_marts`, with the core ones first."""
    names = select_public_marts(db, settings.exports)
    query = "select mart, mart_description, list((column_name, type, description) order by rowid) from dictionary"
    tables = {
        name: SharedTable(
            name,
            identifier("marts", name),
            description,
            columns,
            _shared_key(marts()[name].key if name in marts() else (), columns),
        )
        for name, description, columns in db.execute(f"{query} group by all").fetchall()
    }
    return [tables[name] for name in names]


def withheld_table(db: Connection, *, is_confidential: bool = False) -> SharedTable:
    """The counts of what the privacy rule keeps out of each mart. A confidential copy has none."""
    description = "One row for each mart, with the numbers of its rows that the privacy rule withholds."
    rows = [] if is_confidential else records(db, "from withholding order by mart")
    return _add_table(db, "withheld", description, _WITHHELD, rows, ["mart"])


def _confidential_tables(db: Connection, settings: Settings) -> list[SharedTable]:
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
    keys = {("marts", name): mart.key for name, mart in marts().items()}
    keys |= {("records", table.name): table.key for table in records_tables()}
    ours, own_sources = built_tables(db), [each.name for each in settings.extra_sources]
    tables = []
    for schema, name, description, columns in db.execute(query, [list(_CONFIDENTIAL_SCHEMAS), own_sources]).fetchall():
        if (schema, name.lower()) not in ours:
            continue
        shared = [column for column in columns if not is_private_column(column[0])]
        relation = f"(select {', '.join(identifier(each) for each, *_ in shared)} from {identifier(schema, name)})"
        # An empty table of `audit` is kept, as it says that there is no problem of its kind.
        if schema != "marts" or settings.exports.keep_empty_tables or has_rows(db, relation):
            shared_name = name if schema == "marts" else f"{schema}_{name}"
            tables.append(SharedTable(shared_name, relation, description, shared, keys.get((schema, name), ())))
    return tables


_ABOUT: list[Column] = [
    ("is_simulated", "boolean", "Whether all of these data are simulated."),
    (
        "is_confidential",
        "boolean",
        "Whether nothing is withheld. If false, an absent row may be withheld, and is not zero.",
    ),
    ("run_id", "varchar", "The run that these tables come from."),
    ("run_started_utc", "timestamp", "When that run started, in UTC."),
    ("pandalus_version", "varchar", "The version of Pandalus that made this copy."),
    ("n_files_set_aside", "bigint", "The number of bad raw files that the run left out."),
    ("n_findings_on_advice", "bigint", "The number of findings to review that affect the latest advice."),
]
_FRESHNESS: list[Column] = [
    ("source", "varchar", "A kind of raw file."),
    ("latest_record", "date", "The date of the source's latest record."),
    ("stale_after_days", "bigint", "The age in days beyond which the source is stale, if one is set."),
]
_WITHHELD: list[Column] = [
    ("mart", "varchar", "A public table. If it lacks rows, its sums are short of the true totals."),
    ("n_rows", "bigint", "The number of the mart's rows in the warehouse."),
    ("n_rows_of_few_vessels", "bigint", "The number of rows withheld because they come from too few vessels."),
    ("n_rows_withheld_with_them", "bigint", "The number of rows withheld so that others cannot be worked out."),
    ("n_rows_partly_emptied", "bigint", "The number of rows in which some cells are emptied for privacy."),
    ("columns_omitted", "varchar", "The columns that are left out."),
    ("n_rows_held_back", "bigint", "The number of rows left as last published, since too few vessels changed them."),
]


def _add_table(
    db: Connection, name: str, description: str, columns: list[Column], rows: Rows, key: Sequence[str] = ()
) -> SharedTable:
    db.execute(f"create temp table {name} ({', '.join(f'{column} {kind}' for column, kind, _ in columns)})")
    for row in rows:
        db.execute(
            f"insert into temp.{name} values ({', '.join('?' * len(columns))})", [row[each] for each, *_ in columns]
        )
    return SharedTable(name, f"temp.{name}", description, columns, key)


def about_run(db: Connection) -> dict[str, Any]:
    """What a copy of the results says of the run that it comes from."""
    run = last_published_run(db)
    return {
        "run_id": run["run_id"],
        "run_started_utc": f"{run['started_utc']:%Y-%m-%d %H:%M:%S}",
        "pandalus_version": __version__,
        "is_simulated": is_simulated(db),
        "n_files_set_aside": len(set_aside_files(db)),
        "n_findings_on_advice": count_findings_on_advice(db),
    }


@contextmanager
def shared_tables(
    workspace: Workspace, settings: Settings, confidential: bool
) -> Iterator[tuple[Connection, list[SharedTable]]]:
    """Yield a connection and the tables to share: the public marts, or if `confidential` all that a run makes."""
    with open_published(workspace) as published:
        about, sources = about_run(published) | {"is_confidential": confidential}, freshness(published)
    with open_published(workspace) if confidential else public_marts(workspace, settings.privacy) as db:
        tables = _confidential_tables(db, settings) if confidential else public_tables(db, settings)
        yield (
            db,
            [
                *tables,
                *add_name_tables(db, settings),
                _add_table(
                    db, "about", "One row that describes this copy, which is not official advice.", _ABOUT, [about]
                ),
                _add_table(db, "freshness", "How recent each source's records are.", _FRESHNESS, sources, ["source"]),
                withheld_table(db, is_confidential=confidential),
            ],
        )
