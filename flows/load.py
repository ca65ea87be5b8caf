"""Loads one source into the draft warehouse, settling duplicates and conflicts over all of its files.

Fates depend on parsed values and file names alone, never on the order of loading. The SQL is built from our
own declarations; users' text reaches it only as data.
"""

from fnmatch import fnmatchcase
from pathlib import PurePosixPath

import polars as pl

from pandalus.flows.read import RawFile
from pandalus.flows.reading.rows import KEY_SEPARATOR, PROBLEMS, rows_schema
from pandalus.schemas.declaration import Source
from pandalus.settings.intake import SourceSettings
from pandalus.warehouse import Connection

CONFLICT = "key_conflict"
_AUDIT_TABLES = ("files", "ledger", "rejections", "load_warnings", "duplicates")


def load_source(db: Connection, source: Source, files: list[RawFile], settings: SourceSettings) -> None:
    """Replace `raw.<source>`, `rejected.<source>` and the source's rows in the audit tables."""
    frames = {
        "parsed": _gather(files, "rows", rows_schema(source)),
        "problems": _gather(files, "problems", PROBLEMS),
        "files": _files(files, settings.last_file_only),
    }
    for name, frame in frames.items():
        db.register(name, frame.to_arrow())
    for table in _AUDIT_TABLES:
        db.execute(f"delete from audit.{table} where source = ?", [source.name])
    _settle(db, source, settings.later_file_wins)
    _write_rows(db, source)
    _write_audit(db, source)
    db.execute("drop table fates")
    for name in frames:
        db.unregister(name)


def _gather(files: list[RawFile], part: str, schema: pl.Schema) -> pl.DataFrame:
    return pl.concat([pl.DataFrame(schema={"file": pl.String, **schema}), *(file.table(part) for file in files)])


def _files(files: list[RawFile], patterns: list[str]) -> pl.DataFrame:
    """The files, each with the one that takes its place under `last_file_only`."""
    replaced_by: dict[str, str] = {}
    for pattern in patterns:
        matches = [f.name for f in files if fnmatchcase(PurePosixPath(f.name).name.lower(), pattern.lower())]
        replaced_by |= dict.fromkeys(matches[:-1], matches[-1])
    # No headers are null, as DuckDB 1.0 cannot read a column of nothing but empty lists.
    return pl.DataFrame(
        [(file.name, file.sha256, file.ignored_headers or None, replaced_by.get(file.name)) for file in files],
        {"file": pl.String, "sha256": pl.String, "ignored_headers": pl.List(pl.String), "replaced_by": pl.String},
        orient="row",
    )


def _listed(names: list[str] | tuple[str, ...]) -> str:
    return ", ".join(f'"{name}"' for name in names)


def _row_key(source: Source) -> str:
    parts = ", ".join(f"coalesce(\"{name}\"::varchar, '')" for name in source.key)
    return f"concat_ws('{KEY_SEPARATOR}', {parts})"


def _settle(db: Connection, source: Source, later_file_wins: bool) -> None:
    """Make the table `fates`, of the rows that give way to others or are in conflict."""
    key, values = _listed(source.key), _listed(source.column_names)
    # A claim is what one place says of a key: one row, or with several rows a key, all those of a file.
    claim = "file" if source.many_per_key else "file, line"
    db.execute(
        f"""
        create temp table fates as
        with current_rows as (
            select * from parsed where file in (select file from files where replaced_by is null)
        ),
        shared_keys as (
            select row({key}) as key from current_rows group by {key}
            having {"min(file) <> max(file)" if source.many_per_key else "count(*) > 1"}
        ),
        rivals as (
            select *, row({key}) as key, {_row_key(source)} as row_key from current_rows
            semi join shared_keys on row({key}) is not distinct from shared_keys.key
        ),
        claims as (
            select
                key,
                file,
                any_value(row_key) as row_key,
                min(line) as first_line,
                list(line) filter (not is_rejected) as lines,
                list_sort(list(row({values})) filter (not is_rejected)) as content,
                -- A rejected correction still displaces the row that it was meant to correct.
                $later_file_wins and file < max(file) over (partition by key) as is_superseded,
                max(file) over (partition by key) as last_file
            from rivals
            group by key, {claim}
        ),
        standing as (
            select * from claims where not is_superseded and lines is not null
        ),
        verdicts as (
            select
                key,
                count(distinct content) > 1 as is_conflict,
                min({{'file': file, 'line': first_line}}) as kept,
                list(file || ' line ' || first_line order by file, first_line) as places
            from standing
            group by key
        )
        select
            file, unnest(lines) as line, row_key, kept.file as kept_file,
            if(is_conflict, '{CONFLICT}', 'duplicate') as rule,
            array_to_string(list_filter(places, lambda p: p <> file || ' line ' || first_line)[:3], ', ') as rivals
        from standing inner join verdicts using (key)
        where is_conflict or (file, first_line) <> (kept.file, kept.line)
        union all
        select file, line, rivals.row_key, last_file, 'superseded', null
        from rivals inner join (select distinct key, file, last_file from claims where is_superseded) using (key, file)
        where {_has_whole_key(source)}
        union all
        select file, line, {_row_key(source)}, replaced_by, 'superseded', null
        from parsed inner join files using (file)
        where replaced_by is not null
        """,
        {"later_file_wins": later_file_wins},
    )


def _has_whole_key(source: Source) -> str:
    return " and ".join(f'"{name}" is not null' for name in source.key if source.column(name).required)


def _write_rows(db: Connection, source: Source) -> None:
    columns = f"{_listed(source.column_names)}, file, line"
    db.execute(
        f"""
        create or replace table raw.{source.name} as
        select {columns} from parsed anti join fates using (file, line) where not is_rejected order by file, line;

        create or replace table rejected.{source.name} as
        select {columns} from parsed left join fates using (file, line)
        where if(rule is null, is_rejected, rule = '{CONFLICT}') order by file, line;
        """
    )


def _write_audit(db: Connection, source: Source) -> None:
    name = source.name
    problem = f"'{name}', file, line, row_key, column_name, value, rule, message"
    db.execute(
        f"""
        insert into audit.files select '{name}', file, sha256, ignored_headers from files;

        insert into audit.rejections
        select {problem} from problems anti join fates using (file, line) where rejects;

        insert into audit.rejections
        select
            '{name}', file, line, row_key, '{", ".join(source.key)}', row_key, rule,
            'This key has other values at ' || rivals || '. Remove the wrong ones; or, for corrections sent as '
            || 'a later file, set `later_file_wins` under [sources.{name}].'
        from fates where rule = '{CONFLICT}';

        insert into audit.load_warnings
        select {problem} from problems anti join fates using (file, line) where not rejects;

        insert into audit.duplicates
        select '{name}', file, line, row_key, rule, kept_file from fates where rule <> '{CONFLICT}';

        insert into audit.ledger
        select '{name}', file, coalesce(read.n, 0), coalesce(loaded.n, 0), coalesce(refused.n, 0), coalesce(same.n, 0)
        from files
        left join (select file, count(*) as n from parsed group by file) as read using (file)
        left join (select file, count(*) as n from raw.{name} group by file) as loaded using (file)
        left join (select file, count(*) as n from rejected.{name} group by file) as refused using (file)
        left join (select file, count(*) as n from fates where rule <> '{CONFLICT}' group by file) as same using (file);
        """
    )
    if source.many_per_key:
        db.execute(
            f"""
            insert into audit.load_warnings
            select
                '{name}', file, line, {_row_key(source)}, null, null, 'repeated_row',
                'It is the same as line ' || min(line) over same
                || ', and both count. If it was entered twice, remove one.'
            from raw.{name}
            window same as (partition by file, {_listed(source.column_names)})
            qualify line > min(line) over same
            """
        )
