"""Loads one source into the draft warehouse, and accounts for each of its rows in the audit tables.

The SQL is built from our own declarations; users' text reaches it only as data.
"""

from pathlib import PurePosixPath

import polars as pl

from pandalus.common.text import matches_pattern
from pandalus.flows.changes.fingerprints import fingerprint
from pandalus.flows.loading import spans
from pandalus.flows.loading.cache_views import view_cache
from pandalus.flows.loading.fates import CONFLICT, COPIED_FROM, column_list, resolve_duplicates, row_key_sql
from pandalus.flows.loading.standard import standard_columns
from pandalus.flows.reading.cache import RawFile
from pandalus.flows.reading.parsing.corrections import CHANGES
from pandalus.flows.reading.parsing.problems import PROBLEMS
from pandalus.flows.reading.parsing.rows import SKIPPED, rows_schema
from pandalus.notes.data import note
from pandalus.notes.wording import worded
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.schemas.declaration import SQL_TYPES, Source
from pandalus.settings import Settings
from pandalus.warehouse import Connection, has_rows, identifier, literal

_TABLES_OF_ROWS = (
    "ledger",
    "rejections",
    "load_warnings",
    "duplicates",
    "skipped_rows",
    "corrected_cells",
)
_TABLES_OF_FILES = ("files", "ignored_columns", "freshness")
TABLES_OF_LOADING = (*_TABLES_OF_ROWS, *_TABLES_OF_FILES)


def load_source(db: Connection, source: Source, files: list[RawFile], settings: Settings) -> None:
    """Make `raw.<source>`, `rejected.<source>` and the source's rows in the audit tables those of these files."""
    own_settings = settings.source(source.name)
    table = _files_table(files, own_settings.last_file_only)
    kept = set[str]()
    if source.name == spans.SOURCE:
        rules = reading_fingerprint(source, settings)
        replaced_by = dict(table.select("file", "replaced_by").rows())
        versions = {
            each.label: fingerprint(rules, each.entry.name, each.read_on, replaced_by[each.label]) for each in files
        }
        kept = spans.update_spans(db, source, files, versions)
    db.execute("set variable kept_files = ?::varchar[]", [sorted(kept)])
    is_stale = "file not in (select unnest(getvariable('kept_files')))"
    db.execute(
        "".join(f"delete from audit.{name} where source = '{source.name}' and {is_stale};" for name in _TABLES_OF_ROWS)
    )
    db.execute("".join(f"delete from audit.{name} where source = '{source.name}';" for name in _TABLES_OF_FILES))
    if kept:
        db.execute(
            f"delete from raw.{source.name} where {is_stale}; delete from rejected.{source.name} where {is_stale}"
        )
    else:
        _create_empty_tables(db, source)
    if due := [file for file in files if file.label not in kept]:
        _add_rows(db, source, due, table.filter(~pl.col("file").is_in(kept)), settings)
    if files:
        _record_files(db, source, files, table)
    if files or own_settings.stale_after_days:
        db.execute(
            f"insert into audit.freshness select ?, max({source.date_sql or 'null'}), ? from raw.{source.name}",
            [source.name, own_settings.stale_after_days],
        )


def reading_fingerprint(source: Source, settings: Settings) -> str:
    """A hash of all but the files on which a source's loaded rows depend."""
    return fingerprint(settings.source(source.name), settings.assumed_species, settings.reading.total_names, source)


def _add_rows(db: Connection, source: Source, files: list[RawFile], table: pl.DataFrame, settings: Settings) -> None:
    """Load these files, which share no key with any that are loaded. `table` is their `_files_table`."""
    view_cache(db, "parsed", files, "rows", rows_schema(source))
    for part, schema in {"changes": CHANGES, "skipped": SKIPPED}.items():
        view_cache(db, part, files, part, schema)
    view_cache(db, "all_problems", files, "problems", PROBLEMS)
    db.execute(
        "create or replace temp view problems as from all_problems anti join changes as confirmed "
        "on (all_problems.file, all_problems.line) = (confirmed.file, confirmed.line) "
        "and all_problems.rule = confirmed.rule and not rejects"
    )
    db.register("files", table.to_arrow())
    resolve_duplicates(db, source, settings)
    _write_rows(db, source)
    if source is CORRECTIONS:
        _audit_answers(db)
    _write_audit(db, source, files)
    db.execute("drop table fates; drop table merged")
    db.unregister("files")


def _record_files(db: Connection, source: Source, files: list[RawFile], table: pl.DataFrame) -> None:
    """List the source's files, and their headers that are not read."""
    db.register("files", table.to_arrow())
    db.execute(
        f"""
        insert into audit.files
        select '{source.name}', path, sha256, layout, min(read_as) from files group by all order by path;

        insert into audit.ignored_columns select distinct '{source.name}', path, unnest(ignored_headers) from files;
        """
    )
    db.unregister("files")
    for name, sha256 in {name: sha256 for file in files for name, sha256 in file.companions.items()}.items():
        db.execute("insert into audit.files values (?, ?, ?, null, 'part of a shapefile')", [source.name, name, sha256])


def _create_empty_tables(db: Connection, source: Source) -> None:
    typed = {column.name: f'"{column.name}" {SQL_TYPES[column.kind]}' for column in source.columns}
    columns, standard = ", ".join(typed.values()), ", ".join(typed[name] for name in standard_columns(source))
    db.execute(
        f"""
        create or replace table raw.{source.name} ({columns}, file varchar, line bigint, is_unusual boolean);
        create or replace table rejected.{source.name} ({standard}, file varchar, line bigint);
        """
    )


def _files_table(files: list[RawFile], patterns: list[str]) -> pl.DataFrame:
    """A table of the files, each with the name of any that replaces it under `last_file_only`."""
    replaced_by: dict[str, str] = {}
    for pattern in patterns:
        # A pattern may be of whole archives, or of the files in them.
        matches = {f.delivery: f.name for f in files if matches_pattern(PurePosixPath(f.name).name, pattern)} or {
            f.delivery: f.delivery for f in files if f.member and matches_pattern(PurePosixPath(f.member).name, pattern)
        }
        last = next(reversed(matches.values()), "")
        replaced_by |= {delivery: last for delivery, name in matches.items() if name != last}
    return pl.DataFrame(
        [
            (f.label, f.name, f.sha256, f.layout, f.read_as, replaced_by.get(f.delivery), f.ignored_headers, f.columns)
            for f in files
        ],
        {
            **dict.fromkeys(("file", "path", "sha256", "layout", "read_as", "replaced_by"), pl.String),
            **dict.fromkeys(("ignored_headers", "given_columns"), pl.List(pl.String)),
        },
        orient="row",
    )


def _loaded_rows(db: Connection, source: Source) -> str:
    """SQL for the rows of `raw.<source>`."""
    if not db.execute("select 1 from fates union all select 1 from problems where rule = 'unusual'").fetchone():
        # With no join, the rows keep the order of the files, which spares sorting them.
        columns = column_list(source.column_names)
        return f"select {columns}, file, line, false as is_unusual from parsed where not is_rejected"
    values = [
        f"coalesce(merged.{name}, parsed.{name}) as {name}" if column in source.mergeable_columns else f"parsed.{name}"
        for column in source.columns
        for name in [identifier(column.name)]
    ]
    return f"""
        select {", ".join(values)}, file, line, unusual.line is not null or takes_unusual is true as is_unusual
        from parsed
        left join merged using (file, line)
        left join (select distinct file, line from problems where rule = 'unusual') as unusual using (file, line)
        anti join fates using (file, line)
        where not is_rejected order by batch, line
    """


def _write_rows(db: Connection, source: Source) -> None:
    db.execute(
        f"""
        insert into raw.{source.name} {_loaded_rows(db, source)};

        insert into rejected.{source.name}
        select {column_list(standard_columns(source))}, file, line from parsed left join fates using (file, line)
        where if(rule is null, is_rejected, rule = '{CONFLICT}') order by file, line;
        """
    )


def _message(code: str, **arguments: str) -> str:
    """SQL for a problem's `message` and `notes`. DuckDB fills the English in, as it may have millions of rows."""
    english = worded(note(code, **{name: f"{{{place}}}" for place, name in enumerate(arguments)}))
    pairs = ", ".join(f"'{name}', {value}" for name, value in arguments.items())
    return (
        f"format({literal(english)}, {', '.join(arguments.values())}), [json_object('code', '{code}', {pairs})]::json"
    )


def _audit_answers(db: Connection) -> None:
    """Reject the answers of returned workbooks that disagree, and flag those whose original is gone."""
    name = CORRECTIONS.name
    db.execute(
        f"""
        insert into audit.rejections
        select '{name}', file, line, row_key, 'new_value', new_value, rule,
            {_message("answers_disagree", file="rival.file", line="rival.line")}
        from fates inner join parsed using (file, line) where rule = '{CONFLICT}' and answer_id is not null;

        -- The workbook that these answers repeat is gone, or this one replaced it and has since been renamed.
        insert into audit.load_warnings
        select '{name}', file, line, null, null, {COPIED_FROM}, 'unfinished_answer',
            {_message("answers_without_original", name=COPIED_FROM)}
        from parsed semi join (from fates where rule = 'duplicate' and kept_file is null) using (file, line)
        anti join raw.{name} using (answer_id)
        qualify row_number() over (partition by file order by line) = 1
        """
    )


def _write_audit(db: Connection, source: Source, files: list[RawFile]) -> None:
    """Account for every row of the files that are being loaded in the audit tables."""
    name = source.name
    problem = f"'{name}', file, line, row_key, column_name, value, rule, message, notes"
    if any(file.batches["problems"] for file in files):
        db.execute(
            f"""
            insert into audit.rejections
            select {problem} from problems anti join fates using (file, line) where rejects;

            insert into audit.load_warnings
            select {problem} from problems
            left join (select file, line, rule as fate from fates) using (file, line)
            -- A row may be a duplicate only because the value that it adds could not be read.
            where not rejects and coalesce(fate in ('merged', 'duplicate'), true)
            qualify fate is distinct from 'duplicate' or rule = 'unreadable' and row_number() over (
                partition by row_key, column_name, value order by fate nulls first, file, line
            ) = 1;
            """
        )
    if has_rows(db, "fates"):
        db.execute(
            f"""
            insert into audit.rejections
            select
                '{name}', file, line, row_key, '{", ".join(source.key)}', row_key, rule,
                {_message("key_conflict", file="rival.file", line="rival.line", source=literal(name))}
            from fates anti join (from audit.rejections where source = '{name}') using (file, line, rule)
            where rule = '{CONFLICT}';

            insert into audit.duplicates
            select '{name}', file, line, row_key, rule, kept_file, {source.weight_column or "null"}
            from fates inner join parsed using (file, line) where rule <> '{CONFLICT}';
            """
        )
    db.execute(
        f"""
        insert into audit.skipped_rows select '{name}', file, line from skipped;

        insert into audit.corrected_cells select '{name}', * exclude (batch, delivery) from changes;

        insert into audit.ledger
        select '{name}', file, coalesce(read.n, 0), coalesce(loaded.n, 0), coalesce(refused.n, 0), coalesce(same.n, 0)
        from files
        left join (select file, count(*) as n from parsed group by file) as read using (file)
        left join (select file, count(*) as n from raw.{name} group by file) as loaded using (file)
        left join (select file, count(*) as n from rejected.{name} group by file) as refused using (file)
        left join (select file, count(*) as n from fates where rule <> '{CONFLICT}' group by file) as same using (file);
        """
    )
    if source.many_per_key and not source.repeats_are_usual:
        db.execute(
            f"""
            insert into audit.load_warnings
            select
                '{name}', file, line, {row_key_sql(source)}, null, null, 'repeated_row',
                {_message("repeated_row", line="min(line) over same")}
            from raw.{name}
            -- A row of zeros or blanks, as `once_per` leaves, counts nothing twice.
            where {f"greatest({column_list(source.summed)}) <> 0" if source.summed else "true"}
            window same as (partition by file, {column_list(source.column_names)})
            qualify line > min(line) over same
            """
        )
