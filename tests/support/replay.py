"""Stands in for dbt in most tests, by running the models and tests that dbt compiled for the empty workspace.

No data or setting goes through Jinja, so that code is the same in every workspace, and most of dbt's time on a
small one goes to compiling it again. A test marked `dbt` uses dbt itself, as do all with PANDALUS_TEST_DBT=1.
"""

import re
from contextlib import suppress
from functools import cache

import duckdb

from pandalus.errors import PandalusError
from pandalus.flows.dbt.build import BuiltModels
from pandalus.flows.dbt.declarations import rows_from
from pandalus.flows.dbt.lineage import parents_of_models
from pandalus.flows.dbt.selection import Graph, is_among, select_models
from pandalus.flows.loading.draft import connect_draft
from pandalus.flows.loading.ownership import MODEL_SCHEMAS
from pandalus.notes.sql import add_note_functions
from pandalus.warehouse import connect, has_rows, literal


def _compiled_tests(folder):
    paths = (folder / ".pandalus/dbt/compiled").rglob("*.sql")
    return {path.stem: path for path in paths if path.parent.suffix == ".yml" or path.parent.name == "tests"}


class Replay:
    def __init__(self, empty):
        paths = [path for path in (empty / ".pandalus/dbt/compiled").rglob("*.*") if path.is_file()]
        with connect(empty / "warehouse.duckdb", read_only=True) as db:
            self.parents = parents_of_models(db)
            relations = db.execute(
                "select table_name, table_schema, if(table_type = 'VIEW', 'view', 'table') from information_schema.tables "
                "where table_schema in ('staging', 'intermediate', 'marts', 'records', 'audit')"
            ).fetchall()
            self.relations = {name: (f'{schema}."{name}"', kind) for name, schema, kind in relations}
            snapshots = db.execute("select sql from duckdb_tables() where schema_name = 'history'").fetchall()
            self.empty_snapshots = "".join(sql.replace("TABLE", "TABLE IF NOT EXISTS", 1) for (sql,) in snapshots)
            self.comments = dict.fromkeys(self.relations, "")
            for name, text in db.execute(
                "select table_name, comment from (select schema_name, table_name, comment from duckdb_tables() union all select schema_name, view_name, comment from duckdb_views()) "
                "where schema_name in ('marts', 'records', 'audit') and comment is not null"
            ).fetchall():
                relation, kind = self.relations[name]
                self.comments[name] += f"comment on {kind} {relation} is {literal(text)};"
            for name, column, text in db.execute(
                "select table_name, column_name, comment from duckdb_columns() where schema_name in ('marts', 'records', 'audit') and comment is not null"
            ).fetchall():
                self.comments[name] += f'comment on column {self.relations[name][0]}."{column}" is {literal(text)};'
        self.graph = Graph(self.parents, rows_from())
        self.code = {path.stem: (path.suffix, path.read_text()) for path in paths if path.stem in self.parents}
        # The materialization wraps the query of a mart with notes, so its whole statement is taken.
        runs = {path.stem: path.read_text() for path in (empty / ".pandalus/dbt/run").rglob("marts/*/*.sql")}
        self.wording = {name: sql for name, sql in runs.items() if "note_codes(" in sql}
        self.tests = {}
        for name, path in _compiled_tests(empty).items():
            sql = path.read_text()
            read = re.findall(r'"(\w+)"\."(\w+)"', sql)
            self.tests[name] = (
                sql,
                {
                    table
                    if schema in MODEL_SCHEMAS and table in self.parents
                    else f"{schema.replace('standard', 'raw')}.{table}"
                    for schema, table in read
                },
            )

    def _build(self, db, name):
        (relation, kind), (suffix, code) = self.relations[name], self.code[name]
        if suffix == ".py":
            script = {}
            exec(code, script)
            with db.cursor() as cursor:
                db.register(
                    "modelled", script["model"](script["dbtObj"](lambda table: cursor.sql(f"from {table}")), db)
                )
                db.execute(f"create or replace table {relation} as from modelled; {self.comments[name]}")
                db.unregister("modelled")
        elif name in self.wording:
            db.execute(f"begin; {self.wording[name]}; {self.comments[name]} commit")
        else:
            db.execute(f"begin; create or replace {kind} {relation} as ({code}\n); {self.comments[name]} commit")

    def _is_altered_by_building(self, db, name):
        relation, kind = self.relations[name]
        if kind == "view":
            return True
        digest = f"select count(*), sum(hash(whole_row)) from {relation} as whole_row"
        before = db.execute(digest).fetchall()
        self._build(db, name)
        return db.execute(digest).fetchall() != before

    def _emptiness(self, db):
        """A function that tells whether a model or an input has no row. Ask it only once that is built."""

        @cache
        def is_empty(name):
            table, _, flag = name.partition(":")
            relation = (
                self.relations[table][0]
                if table in self.parents
                else re.sub(r"^extras(.*)", r"standard\1_extras", table)
            )
            rows = db.execute(f"from {relation} where {flag or 'true'} limit 1").fetchall()
            # A Python model packs its tables into the lists of one row.
            return not rows or all(
                value == []
                for value in rows[0]
                if not (table.startswith("int_production__") and isinstance(value, str))
            )

        return is_empty

    def _has_no_input(self, name, is_empty):
        return bool(inputs := self.graph.row_inputs(name)) and all(map(is_empty, inputs))

    def wrongly_skipped(self, db, names):
        """The models that have rows, though a run would have taken them for empty."""
        is_empty = self._emptiness(db)
        return [name for name in sorted(names) if self._has_no_input(name, is_empty) and not is_empty(name)]

    def rebuild(self, db, names):
        with suppress(duckdb.NotImplementedException):  # The connection has them from an earlier call.
            add_note_functions(db)
        for name in names:
            self._build(db, name)

    def dbt_build(self, workspace, memory_limit_mb, manifest, options, on_model, variables):
        """Stands in for dbt alone, so that the run's own selection decides what is built and what is emptied."""
        selectors = tuple(f"{each}." for each in options)
        models = (node for node in manifest.nodes.values() if node.resource_type == "model")
        names = {node.name for node in models if f"{'.'.join(node.fqn)}.".startswith(selectors)}
        with connect_draft(workspace, memory_limit_mb) as db:
            self.rebuild(db, [name for name in self.graph.order if name in names])
        return []

    def build_models(self, workspace, changed, memory_limit_mb, on_model, targets=(), proves_skips=False):
        """As `flows.dbt.build.build_models`. With `proves_skips`, models with no input are built and found empty."""
        selectors = None if changed is None else {name.removeprefix("source:") for name in changed}
        selection = select_models(self.graph, selectors, targets, lambda name: False, can_skip=lambda name: False)
        built, wanted, order = selection.to_build, selection.wanted, {*self.parents}.union(*self.parents.values())
        with connect_draft(workspace, memory_limit_mb) as db:
            add_note_functions(db)
            # Each core has a worker. The tests that use dbt itself run on every thread.
            db.execute("set threads = 1")
            db.execute("".join(f"create schema if not exists {schema};" for schema in (*MODEL_SCHEMAS, "history")))
            db.execute(self.empty_snapshots)
            # dbt would build them all, and get the same rows again from those whose inputs came out the same.
            altered = {name for name in order if is_among(name, selectors)}
            is_empty = self._emptiness(db)
            for name in built:
                on_model(name, built.index(name), len(built))
                if name in altered:
                    self._build(db, name)
                elif altered.intersection(self.parents[name]):
                    stays_empty = (
                        not proves_skips
                        # A view already shows its new input, so it cannot tell whether it had rows before.
                        and self.relations[name][1] != "view"
                        and self._has_no_input(name, is_empty)
                        and not has_rows(db, self.relations[name][0])
                    )
                    if not stays_empty and self._is_altered_by_building(db, name):
                        altered.add(name)
            wrong = self.wrongly_skipped(db, altered.intersection(built))
            assert not wrong, f"{wrong} have rows, and need another rows_from"
            for name, (sql, read) in self.tests.items():
                is_due = read <= wanted if targets else True
                if is_due and (read & altered or not read <= set(order)) and db.execute(sql).fetchone():
                    raise PandalusError(f"The check {name} failed.")
        return BuiltModels({name: self.parents[name] for name in built})


replay_of = cache(Replay)
