"""Makes the public copy of the marts, from which every export and report is written."""

import duckdb

from pandalus.errors import Fact, PandalusError
from pandalus.flows.building.declarations import Disclosure, public_rules
from pandalus.notes.catalogue import entries
from pandalus.notes.sql import add_note_functions
from pandalus.warehouse import Connection, attach, connect, identifier, literal
from pandalus.workspace import Workspace

_DICTIONARY = """
    select coalesce(?::varchar, table_name) as mart, relations.comment as mart_description, column_name,
        lower(data_type) as type, columns.comment as description
    from duckdb_columns() as columns
    inner join (
        select database_name, schema_name, table_name, comment from duckdb_tables()
        union all
        select database_name, schema_name, view_name, comment from duckdb_views()
    ) as relations using (database_name, schema_name, table_name)
    where database_name = 'source' and schema_name = ? and table_name = coalesce(?, table_name)
    order by mart, column_index
"""


def _withhold(db: Connection, mart: str, whole: str, rule: Disclosure, *, counts_vessels: bool) -> None:
    """Its own columns start with _, which those of a public table never do."""
    is_few = "few(n_vessels)" if counts_vessels else "false"
    db.execute(
        f"""
        create table withheld.{mart} as
        select rowid as _row_id, *, if({is_few}, 'few', 'second') as _why from {whole} as row
        where {is_few} and not coalesce({rule.show_if}, false) or {rule.withhold_if}
        """
    )
    if rule.totals_by:
        # Hiding two small rows would leave their sum, which may still be of too few vessels.
        db.execute(
            f"""
            insert into withheld.{mart} by name
            with marked as (
                select rowid as _row_id, *, rowid in (select _row_id from withheld.{mart}) as _is_withheld,
                    coalesce({rule.has_amount}, false) as _has_amount,
                    _has_amount and not few(n_vessels) as _is_cover, row({rule.totals_by}) as _total
                from {whole}
            ),
            exposed as (
                select _total from marked where _is_withheld group by _total
                having not bool_or(_is_cover) and (bool_or(_has_amount) or max(n_vessels) > 0 or count(*) = 1)
            )
            select * exclude (_is_withheld, _has_amount, _is_cover, _total), 'second' as _why
            from marked semi join exposed using (_total)
            where not _is_withheld
            qualify not bool_or(_is_cover) over (partition by _total)
                or row_number() over (partition by _total order by not _is_cover, n_vessels, _row_id) = 1
            """
        )


def _redact_notes(db: Connection, mart: str, *, in_english: bool) -> None:
    """Replace the English of a public mart's notes, by notes that hold nothing which their row does not show."""
    public, noted = db.table(f"marts.{mart}"), db.table(f"source.noted.{mart}")
    disclosable = {column for entry in entries().values() for column in entry.discloses.values()}
    shown = ", ".join(
        f"if(public.{name} is null, null, '{mart}.{name}')"
        for name in public.columns
        if f"{mart}.{name}" in disclosable
    )
    texts = {
        name: f"redacted(noted.{name}, [{shown}]::varchar[])"
        for name, kind in zip(noted.columns, noted.types, strict=True)
        if str(kind) == "VARCHAR[]" and name in public.columns
    }
    values = [
        f"if(public.{name} is null, null, {f'in_english({notes})' if in_english else notes}) as {name}"
        for name, notes in texts.items()
    ]
    if values:
        db.execute(
            f"""
            create or replace table marts.{mart} as
            select public.* replace ({", ".join(values)})
            from marts.{mart} as public positional join (
                from source.noted.{mart} where rowid not in (select _row_id from withheld.{mart}) order by rowid
            ) as noted
            """
        )


def _copy(db: Connection, mart: str, whole: str, rule: Disclosure, columns: list[str]) -> None:
    blank = {column: each.when for each in rule.blank for column in each.columns}
    if "n_vessels" in columns:
        blank |= dict.fromkeys((*rule.blank_if_few, "n_vessels"), "few(row.n_vessels)")
    values = (
        f"if({blank[name]}, null, row.{identifier(name)}) as {identifier(name)}"
        if name in blank
        else f"row.{identifier(name)}"
        for name in columns
        if name not in rule.omit
    )
    emptied = " or ".join(f'({condition} and row."{name}" is not null)' for name, condition in blank.items()) or "false"
    shown = f"from {whole} as row where rowid not in (select _row_id from withheld.{mart})"
    db.execute(
        f"""
        create table marts.{mart} as select {", ".join(values)} {shown} order by rowid;
        insert into withholding select
            '{mart}',
            (select count(*) from {whole}),
            (select count(*) from withheld.{mart} where _why = 'few'),
            (select count(*) from withheld.{mart} where _why = 'second'),
            (select count(*) {shown} and ({emptied})),
            nullif({literal(", ".join(rule.omit))}, '')
        """
    )


def _add_own_model(db: Connection, name: str, rule: Disclosure) -> None:
    mart, whole = f"local_{name.lower()}", "withheld._whole"
    # A view has no rowid, and no order of its own.
    db.execute(f"create table {whole} as from {identifier('source', 'local', name)} order by all")
    columns = db.table(whole).columns
    if "n_vessels" in columns:
        # In our marts, null says that a row owes nothing to vessels. Here it may be a count that a join lost.
        db.execute(f"update {whole} set n_vessels = 0 where n_vessels is null")
    _withhold(db, mart, whole, rule, counts_vessels="n_vessels" in columns)
    _copy(db, mart, whole, rule, columns)
    db.execute(f"drop table {whole}")
    db.execute(f"insert into dictionary {_DICTIONARY}", [mart, "local", name])


def _add_own_models(db: Connection) -> None:
    """The workspace's models that are declared public, each as `local_<name>`."""
    if not db.execute("from duckdb_tables() where (schema_name, table_name) = ('audit', 'local_models')").fetchone():
        return
    query = "select name, file, disclosure from source.audit.local_models where disclosure is not null order by name"
    for name, file, declared in db.execute(query).fetchall():
        try:
            _add_own_model(db, name, Disclosure.model_validate_json(declared))
        except (duckdb.ProgrammingError, duckdb.DataError) as error:
            message = f"{file} has a disclosure that cannot be applied: {str(error).splitlines()[0]}"
            raise PandalusError(message, facts=[Fact("own_model", file=file)]) from None


def public_marts(workspace: Workspace, min_vessels: int, *, in_english: bool = True) -> Connection:
    """A database in memory that holds nothing confidential.

    It has the schema `marts`, their `dictionary`, and in `withholding` the count of what each lacks. Notes are
    in English, or else lists of notes for the caller to word.
    """
    db = connect(":memory:", temp_directory=str(workspace.private / "spill"))
    attach(db, workspace, "source")
    add_note_functions(db)
    db.execute(
        f"""
        create schema marts;
        create schema withheld;
        create macro few(n) as coalesce(n < {min_vessels:d}, false);
        create table withholding (
            mart varchar, n_rows bigint, n_rows_of_few_vessels bigint, n_rows_withheld_with_them bigint,
            n_rows_partly_emptied bigint, columns_omitted varchar
        );
        """
    )
    db.execute(f"create table dictionary as {_DICTIONARY}", [None, "marts", None])
    for mart, rule in public_rules().items():
        columns = db.sql(f"from source.marts.{mart}").columns
        _withhold(db, mart, f"source.marts.{mart}", rule, counts_vessels="n_vessels" in columns)
        _copy(db, mart, f"source.marts.{mart}", rule, columns)
        if "note_codes" in columns:
            _redact_notes(db, mart, in_english=in_english)
    _add_own_models(db)
    db.execute(
        """
        drop schema withheld cascade;
        detach source;
        delete from dictionary where (mart, column_name) not in (
            select (table_name, column_name) from duckdb_columns() where schema_name = 'marts'
        )
        """
    )
    return db
