"""Tells our tables and views from those that a user has put in our schemas, which no run may drop.

Each publication lists ours in `audit.built_tables`. Macros, types and sequences are always the user's.
"""

from collections.abc import Collection, Mapping

import duckdb

from pandalus.errors import PandalusError
from pandalus.older_formats import RETIRED_SCHEMAS, drop_retired_schemas, rows_if_present, tables_of_format_1
from pandalus.warehouse import Connection, identifier, replace_rows

MODEL_SCHEMAS = ("staging", "intermediate", "marts", "records", "audit")
"""The schemas that dbt builds in. A new one needs no other change here."""
LOCAL = "local"
"""The schema, and the dbt package, of a workspace's own models."""
RESERVED_SCHEMAS = ("raw", "rejected", "settings", "standard", *MODEL_SCHEMAS)
"""The schemas in which a workspace's own dbt code may not build."""
_SCHEMAS = (*RESERVED_SCHEMAS, LOCAL, *RETIRED_SCHEMAS)

Table = tuple[str, str]
"""The schema and name of a table or view, in lower case, as DuckDB ignores case."""
SNAPSHOTS = {
    ("history", name) for name in ("harvest_advice", "series", "landings", "annual_catch_effort", "quota_uptake")
}
"""The tables of our dbt snapshots. The rest of their schema is the user's."""
HISTORY = {
    *SNAPSHOTS,
    *(
        ("audit", name)
        for name in ("runs", "history", "removed_files", "problem_history", "finding_sizes", "kept_tables")
    ),
    *(("audit", name) for name in ("row_changes", "row_peaks", "file_versions", "correction_dates")),
}
"""Our tables that no run could build again."""


def _existing_tables(db: Connection) -> dict[Table, str]:
    """Each table and view in our schemas, with the word by which SQL knows its kind."""
    rows = db.execute(
        """
        select schema_name, table_name, 'table' from duckdb_tables() where database_name = current_database()
        union all
        select schema_name, view_name, 'view' from duckdb_views() where database_name = current_database()
        """
    ).fetchall()
    kinds = {(lower_ascii(schema), lower_ascii(name)): kind for schema, name, kind in rows}
    return {table: kind for table, kind in kinds.items() if table[0] in _SCHEMAS or table in SNAPSHOTS}


def lower_ascii(name: str) -> str:
    """A name in lower case, as DuckDB compares names."""
    # DuckDB tells É from é.
    return name.encode().lower().decode()


def built_tables(db: Connection) -> set[Table]:
    """The tables and views that Pandalus made, in a warehouse of any format."""
    present = _existing_tables(db)
    if ("audit", "built_tables") in present:
        return present.keys() & db.execute("from audit.built_tables").fetchall()
    if ("audit", "fingerprints") in present:
        return present.keys() & tables_of_format_1(db)
    return set()


def kept_tables(db: Connection) -> set[Table]:
    """The tables of a workspace's snapshots and incremental models. They keep rows from run to run."""
    return {(row["schema_name"], row["table_name"]) for row in rows_if_present(db, "kept_tables")}


def users_tables(db: Connection) -> set[Table]:
    """The tables and views in our schemas that Pandalus did not make."""
    return _existing_tables(db).keys() - built_tables(db)


def record_built_tables(db: Connection, users: set[Table]) -> None:
    """List everything in our schemas as ours, but for what the user had there when the run began."""
    replace_rows(db, "audit.built_tables", sorted(_existing_tables(db).keys() - users))


def drop_built_tables(db: Connection, users: Collection[Table], schemas: Collection[str] = _SCHEMAS) -> None:
    """Drop everything in these schemas, but for the user's tables, the kept ones and the history of runs."""
    spared = {*users, *kept_tables(db), *HISTORY}
    drops = [
        f"drop {kind} {identifier(*table)};"
        for table, kind in _existing_tables(db).items()
        if table[0] in schemas and table not in spared
    ]
    db.execute(f"begin; {' '.join(drops)} commit")
    drop_retired_schemas(db)


def rename_clashing_tables(db: Connection, needed: Mapping[str, Collection[str]]) -> list[str]:
    """Rename each of the user's tables whose name we need in its schema, and return a sentence about each."""
    present, notices = _existing_tables(db), []
    for schema, name in sorted(users_tables(db)):
        if name not in needed.get(schema, ()):
            continue
        kind, new_name = present[schema, name], f"{name}_yours"
        while (schema, new_name) in present:
            new_name += "_yours"
        try:
            db.execute(f"alter {kind} {identifier(schema, name)} rename to {identifier(new_name)}")
        except duckdb.DependencyException as error:
            raise PandalusError(
                f"Pandalus needs the name of your table {schema}.{name}, and cannot rename it, as an index or a "
                "foreign key depends on it. Copy it to a schema of your own and drop it, then run again."
            ) from error
        notices.append(f"Your {kind} {schema}.{name} is now {schema}.{new_name}, as Pandalus needs its name.")
    return notices
