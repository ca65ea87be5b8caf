"""Makes the public copy of the marts, from which every export and report is written."""

from collections import defaultdict
from collections.abc import Sequence

import duckdb

from pandalus.errors import AlertFact, PandalusError
from pandalus.flows.dbt.declarations import Disclosure, marts, public_rules
from pandalus.flows.sharing.record import PublicTable, recording
from pandalus.notes.catalogue import entries
from pandalus.notes.data import note
from pandalus.notes.sql import add_note_functions
from pandalus.settings.operations import Privacy
from pandalus.warehouse import (
    NOTES_COLUMN,
    USUAL_NOTE_COLUMNS,
    Connection,
    attach,
    connect,
    identifier,
    is_private_column,
    literal,
    notes_sql,
)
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
    """Make `withheld.<mart>`, the rows that cannot be shown. Its added columns start with `_`."""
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


def _rounded_figures(table: PublicTable) -> dict[str, str]:
    """SQL for the figures that have four significant digits in a year whose observed catch is hidden.

    At full precision, a catch rate is a fraction whose numerator is that catch, and so is anything raised by it.
    """
    rows = table.db.sql(f"from {table.whole}")
    has_catch_rates = "n_vessels" in rows.columns and not {"fished", "trapped"}.isdisjoint(table.rule.activities)
    if not ({"stock", "year"} <= set(table.key) and (has_catch_rates or table.rule.repeats_catch_rates)):
        return {}
    return {
        name: f"""if(
            pending('unobserved', row.stock, row.year), printf('%.4g', row.{identifier(name)})::double,
            row.{identifier(name)}
        )"""
        for name, kind in zip(rows.columns, rows.types, strict=True)
        if str(kind) == "DOUBLE" and name not in table.key
    }


def _copy_public_rows(table: PublicTable, columns: list[str]) -> str:
    """Make `marts.<mart>`, with the `_row_id` of each row. Returns a query for the number of rows partly emptied."""
    db, mart, whole, rule = table.db, table.mart, table.whole, table.rule
    conditions: dict[str, list[str]] = defaultdict(list)
    for each in rule.blank:
        for column in each.columns:
            conditions[column].append(each.when)
    for column in (*rule.blank_if_few, "n_vessels") if "n_vessels" in columns else ():
        conditions[column].append("few(row.n_vessels) or row.rowid in (select _row_id from judged where _is_held)")
    blank = {column: " or ".join(f"({each})" for each in listed) for column, listed in conditions.items()}
    figures = {name: f"row.{identifier(name)}" for name in columns} | _rounded_figures(table)
    values = (
        f"{f'if({blank[name]}, null, {figure})' if name in blank else figure} as {identifier(name)}"
        for name, figure in figures.items()
        if name not in rule.omit
    )
    emptied = " or ".join(f'(({when}) and row."{name}" is not null)' for name, when in blank.items()) or "false"
    shown = f"from {whole} as row where rowid not in (select _row_id from withheld.{mart})"
    db.execute(f"create table marts.{mart} as select {', '.join(values)}, rowid as _row_id {shown} order by rowid")
    return f"select count(*) {shown} and ({emptied})"


def _redact_notes(table: PublicTable, note_columns: Sequence[str]) -> list[str]:
    """Replace the English of a table's notes by notes that hold only what their row shows, and return those columns."""
    db, mart = table.db, table.mart
    public = db.table(f"marts.{mart}").columns
    if not (columns := [name for name in note_columns if name in public]):
        return []
    disclosable = {column for entry in entries().values() for column in entry.discloses.values()}
    shown = ", ".join(
        f"if(public.{name} is null, null, '{mart}.{name}')" for name in public if f"{mart}.{name}" in disclosable
    )
    values = [
        f"if(public.{name} is null, null, redacted({notes_sql(name, 'whole')}, [{shown}]::varchar[])) as {name}"
        for name in columns
    ]
    db.execute(
        f"""
        create or replace table marts.{mart} as
        select public.* replace ({", ".join(values)})
        from marts.{mart} as public inner join {table.whole} as whole on public._row_id = whole.rowid
        order by public._row_id
        """
    )
    return columns


def _finish_table(table: PublicTable, notes: list[str], *, has_held_rows: bool, in_english: bool) -> None:
    """Word the notes, mark the rows that are held back, and put them where their current versions are.

    A held row's note that this version no longer has is dropped.
    """
    db, mart = table.db, table.mart
    values = {name: name for name in notes}
    if has_held_rows and notes:
        known = f"lambda each: list_contains({literal(' '.join(entries()))}.split(' '), each ->> 'code')"
        values = {name: f"if(_row_id is null, nullif(list_filter({name}, {known}), []), {name})" for name in notes}
    if has_held_rows and "caveats" in notes:
        held = f"list_append({values['caveats']}, {literal(*note('held_back'))})"
        values["caveats"] = f"if(_row_id is null, {held}, caveats)"
    replaced = [f"{f'in_english({value})' if in_english else value} as {name}" for name, value in values.items()]
    if has_held_rows and "caveats" in notes and "note_codes" in db.table(f"marts.{mart}").columns:
        replaced.append("if(_row_id is null, concat_ws(', ', note_codes, 'held_back'), note_codes) as note_codes")
    order = ["_row_id"]
    if has_held_rows:
        place = f"(select min(current.rowid) from {table.whole} as current where {table.same_key('current', 'row')})"
        order = [f"coalesce(_row_id, {place})", *map(identifier, table.key)]
    db.execute(
        f"""
        create or replace table marts.{mart} as
        select * exclude (_row_id) {f"replace ({', '.join(replaced)})" if replaced else ""} from marts.{mart} as row
        order by {", ".join(order)}
        """
    )


def _add_table(table: PublicTable, *, note_columns: Sequence[str], in_english: bool = True) -> None:
    """Add the public version of one table, and count what it lacks in `withholding`."""
    db, mart, whole, rule = table.db, table.mart, table.whole, table.rule
    columns = [name for name in db.sql(f"from {whole}").columns if not is_private_column(name)]
    counts_vessels = "n_vessels" in columns
    _withhold(db, mart, whole, rule, counts_vessels=counts_vessels)
    is_judged = counts_vessels and table.has_rows_or_record()
    if is_judged:
        table.hold_back()
    n_emptied = _copy_public_rows(table, columns)
    notes = _redact_notes(table, note_columns)
    n_held = table.restore(f"marts.{mart}") if is_judged else 0
    same_key = table.same_key("public", "row") if n_held else "false"
    db.execute(
        f"""
        insert into withholding
        with lacking as (
            select _why from withheld.{mart} as row
            anti join (from marts.{mart} where _row_id is null) as public on {same_key}
        )
        select
            '{mart}',
            (select count(*) from {whole}),
            (select count(*) from lacking where _why = 'few'),
            (select count(*) from lacking where _why <> 'few'),
            ({n_emptied}),
            nullif({literal(", ".join(rule.omit))}, ''),
            {n_held}
        """
    )
    _finish_table(table, notes, has_held_rows=n_held > 0, in_english=in_english)


def _add_own_model(db: Connection, privacy: Privacy, name: str, rule: Disclosure) -> None:
    mart, whole = f"local_{name.lower()}", "withheld._whole"
    # A view has no rowid, and no order of its own.
    db.execute(f"create table {whole} as from {identifier('source', 'local', name)} order by all")
    columns = db.table(whole).columns
    if "n_vessels" in columns:
        # In our marts, null says that a row owes nothing to vessels. Here it may be a count that a join lost.
        db.execute(f"update {whole} set n_vessels = 0 where n_vessels is null")
    key = [each for each in ("stock", "year", "month") if each in columns]
    # A `select *` of a mart brings its reasons and caveats, which must lose their withheld figures as in the mart.
    note_columns = USUAL_NOTE_COLUMNS if NOTES_COLUMN in columns else ()
    _add_table(PublicTable(db, privacy, mart, whole, key, rule), note_columns=note_columns)
    db.execute(f"drop table {whole}")
    db.execute(f"insert into dictionary {_DICTIONARY}", [mart, "local", name])


def _add_own_models(db: Connection, privacy: Privacy) -> None:
    """The workspace's models that are declared public, each as `local_<name>`."""
    query = "select name, file, disclosure from source.audit.local_models where disclosure is not null order by name"
    for name, file, declared in db.execute(query).fetchall():
        try:
            _add_own_model(db, privacy, name, Disclosure.model_validate_json(declared))
        except (duckdb.ProgrammingError, duckdb.DataError) as error:
            message = f"{file} has a disclosure that cannot be applied: {str(error).splitlines()[0]}"
            raise PandalusError(message, facts=[AlertFact("own_model", file=file)]) from None


def public_marts(workspace: Workspace, privacy: Privacy, *, in_english: bool = True) -> Connection:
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
        create macro few(n) as coalesce(n < {privacy.min_vessels:d}, false);
        create table withholding (
            mart varchar, n_rows bigint, n_rows_of_few_vessels bigint, n_rows_withheld_with_them bigint,
            n_rows_partly_emptied bigint, columns_omitted varchar, n_rows_held_back bigint
        );
        """
    )
    db.execute(f"create table dictionary as {_DICTIONARY}", [None, "marts", None])
    with recording(db, workspace, privacy):
        for mart, rule in public_rules().items():
            table = PublicTable(db, privacy, mart, f"source.marts.{mart}", marts()[mart].key, rule)
            _add_table(table, note_columns=marts()[mart].note_columns, in_english=in_english)
        _add_own_models(db, privacy)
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
