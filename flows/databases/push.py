"""Replaces a PostgreSQL schema's copy of the results, in one transaction.

Rows are deleted and inserted, and no table is made again: readers keep seeing the old rows until the commit, without
waiting, and the grants and views on a table stay.
"""

import hashlib
import json
import re
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from pandalus.errors import AlertFact, PandalusError
from pandalus.flows.databases.connecting import run_on_database
from pandalus.flows.sharing.tables import SharedTable, shared_tables
from pandalus.older_formats import explaining_missing_tables
from pandalus.settings import Settings
from pandalus.settings.databases import Destination
from pandalus.warehouse import Connection, identifier
from pandalus.workspace import Workspace

LEDGER = "pandalus_tables"
_BATCH_ROWS = 20_000
_LONGEST_NAME_BYTES = 63
_SYSTEM_COLUMNS = {"tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"}
_TYPES = {
    **dict.fromkeys(("tinyint", "smallint", "integer", "bigint", "utinyint", "usmallint", "uinteger"), "bigint"),
    **dict.fromkeys(("hugeint", "ubigint", "decimal"), "numeric"),
    **dict.fromkeys(("float", "double"), "double precision"),
    "boolean": "boolean",
    "date": "date",
    "timestamp": "timestamp without time zone",
}
"""DuckDB's types as PostgreSQL names them. Any other goes as text."""


@dataclass(frozen=True)
class PushResult:
    """The tables of a push that succeeded."""

    replaced: list[str]
    unchanged: list[str]
    emptied: list[str]
    """Tables of an earlier push that are no longer shared."""

    def summary(self, destination: Destination) -> str:
        what = "CONFIDENTIAL" if destination.confidential else "public"
        tables = f"{len(self.replaced):,} replaced, {len(self.unchanged):,} unchanged, {len(self.emptied):,} emptied"
        return f"Pushed the {what} tables to {destination.name}, schema {destination.schema_name}: {tables}."


def _postgres_literal(text: str | None) -> str:
    return "null" if text is None else "E'{}'".format(text.replace("\\", "\\\\").replace("'", "''"))


def _postgres_type(kind: str) -> str:
    return _TYPES.get(re.sub(r"\([\d,]+\)$", "", kind), "text")


def _digest(db: Connection, table: SharedTable) -> str:
    rows = db.execute(f"select count(*), sum(hash(whole_row)) from {table.relation} as whole_row").fetchall()
    return hashlib.sha256(json.dumps([rows, table.description, table.columns, table.key]).encode()).hexdigest()


def _create_or_alter_table(cursor: Any, schema: str, table: SharedTable) -> None:
    """Make the table, or give it the columns that it lacks. One that is no longer shared stays, and is left empty."""
    target = identifier(schema, table.name)
    cursor.execute(f"create table if not exists {target} ()")
    query = "select column_name, data_type from information_schema.columns where (table_schema, table_name) = (%s, %s)"
    types = dict(cursor.execute(query, [schema, table.name]).fetchall())
    for name, kind, description in table.columns:
        column, wanted = identifier(name), _postgres_type(kind)
        if name not in types:
            cursor.execute(f"alter table {target} add column {column} {wanted}")
        elif types[name] != wanted:
            try:
                cursor.execute(f"alter table {target} alter column {column} type {wanted} using null")
            except cursor.connection.NotSupportedError:
                raise PandalusError(
                    f"{table.name}.{name} is now {wanted}, and a view there depends on its old type. Drop that view."
                ) from None
        cursor.execute(f"comment on column {target}.{column} is {_postgres_literal(description)}")
    cursor.execute(f"comment on table {target} is {_postgres_literal(table.description)}")


def _set_key(cursor: Any, schema: str, table: SharedTable, db: Connection) -> None:
    """Give an emptied table its primary key, or a unique constraint if some row lacks a part of that key.

    A table is altered only when its key changes, since that makes its readers wait.
    """
    target = identifier(schema, table.name)
    name = f"pandalus_key_{hashlib.sha256(table.name.encode()).hexdigest()[:12]}"
    query = """
        select conname, contype::text, array(
            select attname::text from unnest(conkey) with ordinality as key (attnum, place)
            inner join pg_attribute using (attnum) where attrelid = conrelid order by place
        )
        from pg_constraint where conrelid = %s::regclass and contype in ('p', 'u')
    """
    constraints = {each: (kind, columns) for each, kind, columns in cursor.execute(query, [target]).fetchall()}
    existing = constraints.pop(name, None)
    users_primary_key = any(kind == "p" for kind, _ in constraints.values())
    is_primary = bool(table.key) and not (users_primary_key or table.has_null_in_key(db))
    wanted = ("p" if is_primary else "u", list(table.key)) if table.key else None
    if existing == wanted:
        return
    if existing:
        cursor.execute(f"alter table {target} drop constraint {name}")
        for column in existing[1] if existing[0] == "p" else ():
            cursor.execute(f"alter table {target} alter column {identifier(column)} drop not null")
    if wanted:
        kind, columns = "primary key" if is_primary else "unique", ", ".join(map(identifier, table.key))
        cursor.execute(f"alter table {target} add constraint {name} {kind} ({columns})")


def _replace_rows(cursor: Any, schema: str, table: SharedTable, db: Connection) -> None:
    target, names = identifier(schema, table.name), [identifier(name) for name, _, _ in table.columns]
    # PostgreSQL's text cannot hold a zero byte, which a rejected row may quote.
    values = (
        name if _postgres_type(kind) != "text" else f"replace({name}::varchar, chr(0), chr(65533))"
        for name, (_, kind, _) in zip(names, table.columns, strict=True)
    )
    cursor.execute(f"delete from {target}")
    _set_key(cursor, schema, table, db)
    rows = db.execute(f"select {', '.join(values)} from {table.relation}")
    with cursor.copy(f"copy {target} ({', '.join(names)}) from stdin") as copy:
        while batch := rows.fetchmany(_BATCH_ROWS):
            for row in batch:
                copy.write_row(row)


def _require_valid_names(cursor: Any, schema: str, tables: list[SharedTable]) -> None:
    """Refuse an encoding or a name that PostgreSQL would fail on obscurely, or would shorten without a word."""
    [(encoding,)] = cursor.execute("show server_encoding").fetchall()
    if encoding not in ("UTF8", "SQL_ASCII"):
        raise PandalusError(
            f"The database's encoding is {encoding}, which lacks characters that the tables hold. "
            "Make one with `create database NAME encoding 'UTF8' template template0`."
        )
    for table in tables:
        columns = [name for name, _, _ in table.columns]
        if long := [name for name in (schema, table.name, *columns) if len(name.encode()) > _LONGEST_NAME_BYTES]:
            raise PandalusError(f"PostgreSQL takes names of {_LONGEST_NAME_BYTES} bytes at most. Shorten {long[0]}.")
        if reserved := sorted(_SYSTEM_COLUMNS.intersection(columns)):
            raise PandalusError(
                f"PostgreSQL keeps the name {reserved[0]} for itself. Rename that column of {table.name}."
            )


def _replace_tables(link: sa.Connection, schema: str, db: Connection, tables: list[SharedTable]) -> PushResult:
    if (link.dialect.name, link.dialect.driver) != ("postgresql", "psycopg"):
        raise PandalusError("Its address must start with postgresql://.")
    ledger, digests = identifier(schema, LEDGER), {table.name: _digest(db, table) for table in tables}
    with link.begin():
        cursor: Any = link.connection.cursor()
        _require_valid_names(cursor, schema, tables)
        cursor.execute("select pg_advisory_xact_lock(hashtext(%s))", [ledger])
        # An account may own its schema, and lack the right to make one.
        if not cursor.execute("select from pg_namespace where nspname = %s", [schema]).rowcount:
            cursor.execute(f"create schema {identifier(schema)}")
        cursor.execute(
            f"create table if not exists {ledger} (name text primary key, digest text, pushed_at timestamptz)"
        )
        ours = dict(cursor.execute(f"select name, digest from {ledger}").fetchall())
        query = "select relname from pg_class where relnamespace = (select oid from pg_namespace where nspname = %s)"
        present = {name for (name,) in cursor.execute(query, [schema]).fetchall()}
        if taken := sorted(present & digests.keys() - ours.keys()):
            raise PandalusError(f"{schema}.{taken[0]} was not made by Pandalus. Rename it, or choose another `schema`.")

        changed = [each for each in tables if each.name not in present or ours[each.name] != digests[each.name]]
        emptied = sorted(name for name in present & ours.keys() - digests.keys() if ours[name])
        for name in emptied:
            cursor.execute(f"delete from {identifier(schema, name)}")
        for table in changed:
            _create_or_alter_table(cursor, schema, table)
            _replace_rows(cursor, schema, table, db)
        replaced = [table.name for table in changed]
        cursor.executemany(
            f"insert into {ledger} values (%s, %s, now()) "
            "on conflict (name) do update set digest = excluded.digest, pushed_at = excluded.pushed_at",
            [(name, digests.get(name)) for name in replaced + emptied],
        )
    return PushResult(replaced, [name for name in digests if name not in replaced], emptied)


def push(workspace: Workspace, settings: Settings, destination: Destination) -> PushResult:
    """Bring a destination's copy up to date. Only tables that differ from the last push are sent."""
    opening = f"The push to {destination.name} failed, and its last copy stands."
    with explaining_missing_tables(), shared_tables(workspace, settings, destination.confidential) as (db, tables):
        return run_on_database(
            destination,
            lambda link: _replace_tables(link, destination.schema_name, db, tables),
            opening,
            AlertFact("failed_push", part=destination.name),
        )
