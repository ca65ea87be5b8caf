"""Resolves the rows of one source that share a key: each is kept, merged, replaced or rejected as a conflict.

It reads the views `parsed`, `changes` and `files`, and leaves two temporary tables. `fates` lists the rows that are not
loaded, and `merged` has the loaded rows that take values from others. The result depends only on the parsed values and
the files' names, and never on the order of loading.
"""

from collections.abc import Iterable

from pandalus.flows.loading.totals import named_rows_sql, total_rows_sql
from pandalus.flows.reading.parsing.corrections import KEY_SEPARATOR
from pandalus.schemas.common import SERIES_SPECIES
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.schemas.declaration import Column, Source
from pandalus.settings import Settings
from pandalus.warehouse import Connection, has_rows, identifier, literal

CONFLICT = "key_conflict"
COPIED_FROM = "(answer_json ->> '$.reference.copied_from')"
"""SQL for the name of the returned workbook whose answer a row of corrections repeats."""


def column_list(names: Iterable[str]) -> str:
    return ", ".join(map(identifier, names))


def row_key_sql(source: Source) -> str:
    """SQL for a row's key as one piece of text."""
    parts = ", ".join(f"coalesce({identifier(name)}::varchar, '')" for name in source.key)
    return f"concat_ws('{KEY_SEPARATOR}', {parts})"


def _file_gives(column: Column) -> str:
    return f"list_contains(given_columns, {literal(column.name)})"


def _stated_value(column: Column) -> str:
    """SQL for a value that the row's file states. A default that fills a column which the file lacks is not one."""
    return f"if({_file_gives(column)}, {identifier(column.name)}, null)"


def _values_that_must_agree(source: Source) -> str:
    """SQL for the values, besides the key, in which a blank is a statement like any other."""
    values = [
        f"coalesce({identifier(column.name)}, getvariable('assumed_species'))"
        if column == SERIES_SPECIES
        else identifier(column.name)
        for column in source.columns
        if column.strict and column.name not in source.key
    ]
    return f"row({', '.join(values) or 'true'})"


def _replace_by_last_file(db: Connection, source: Source) -> None:
    """Start `fates` with the rows of the files that a later one replaces under `last_file_only`."""
    db.execute(
        f"""
        create temp table fates as
        select file, line, {row_key_sql(source)} as row_key, replaced_by as kept_file, 'superseded' as rule,
            null::struct(file varchar, line bigint) as rival
        from parsed inner join files using (file)
        where replaced_by is not null
        """
    )


def _set_voided_aside(db: Connection, source: Source) -> None:
    """Add the rows that an answer voids."""
    db.execute(
        f"""
        insert into fates select file, line, {row_key_sql(source)}, null, 'voided', null
        from parsed semi join (from changes where action = 'void') using (file, line) anti join fates using (file, line)
        """
    )


def _keep_latest_answers(db: Connection) -> None:
    """Add the answers that a later workbook gives anew, and those that only repeat another, for whatever reason."""
    db.execute(
        f"""
        -- A repeated answer counts only in the workbook that replaces its own, or one that was taken back could return.
        insert into fates
        select file, line, {row_key_sql(CORRECTIONS)}, original.path, 'duplicate', null
        from parsed anti join fates using (file, line)
        left join (select parse_filename(path) as name, min(path) as path from files group by name) as original
            on {COPIED_FROM} = name
        where not contains(file, '/' || {COPIED_FROM} || '#');

        insert into fates
        with answers as (
            select *, answer_json ->> '$.reference.issued_utc' as issued from parsed anti join fates using (file, line)
            where answer_id is not null
        )
        select file, line, {row_key_sql(CORRECTIONS)}, first(file) over latest_first,
            if(issued < max(issued) over latest_first, 'superseded', 'duplicate') as rule, null
        from answers
        window latest_first as (partition by answer_id order by issued desc, file, line)
        qualify rule = 'superseded'
            or row_number() over (partition by answer_id, issued, new_value order by file, line) > 1
        """
    )


def _set_totals_aside(db: Connection, source: Source, total_names: list[str]) -> None:
    """Add the rows that are the total of other rows."""
    db.execute("set variable total_names = ?::varchar[]", [[name.lower() for name in total_names]])
    if (totals := total_rows_sql(source)) and has_rows(db, named_rows_sql(source)):
        db.execute(
            f"""
            insert into fates select file, line, {row_key_sql(source)}, file, 'total_row', null
            from parsed semi join ({totals}) using (file, line) anti join fates using (file, line)
            """
        )


def _replace_by_later_files(db: Connection, source: Source) -> None:
    """Add the rows that a later file replaces under `later_file_wins`."""
    unit = source.replaced_by or source.key
    is_named = " and ".join(f"{identifier(name)} is not null" for name in unit if source.column(name).required)
    # Rejected rows take part: a bad correction still displaces the row that it was meant to correct.
    db.execute(
        f"""
        insert into fates
        select file, line, {row_key_sql(source)}, max(delivery) over (partition by {column_list(unit)}) as last,
            'superseded', null
        from parsed anti join fates using (file, line)
        where {is_named}
        qualify delivery < last
        """
    )


def _rows_with_shared_keys(source: Source) -> str:
    """SQL for the sound rows whose key may be another's too. Hashes keep the search narrow for the largest source."""
    key = column_list(source.key)
    return f"""
        select *, row({key}) as shared_key, {row_key_sql(source)} as row_key from parsed
        semi join (select hash({key}) as key_hash from parsed group by key_hash having count(*) > 1)
            on hash({key}) = key_hash
        anti join fates using (file, line)
        where not is_rejected
    """


def _compare_files(db: Connection, source: Source) -> None:
    """Where a key may have several rows, two files must give the same set of them."""
    db.execute(
        f"""
        insert into fates
        with standing as ({_rows_with_shared_keys(source)}),
        claims as (
            select
                shared_key,
                min(file) as file,
                any_value(row_key) as row_key,
                min(line) as first_line,
                list(file order by file, line) as files,
                list(line order by file, line) as lines,
                list_sort(list(row({column_list(source.column_names)}))) as content
            from standing
            semi join (select shared_key from standing group by shared_key having min(delivery) <> max(delivery))
                using (shared_key)
            group by shared_key, delivery
        ),
        verdicts as (
            select
                shared_key,
                count(distinct content) > 1 as is_conflict,
                min({{'file': file, 'line': first_line}}, 2) as places,
                places[1] as kept
            from claims
            group by shared_key
        )
        select
            unnest(files), unnest(lines), row_key, kept.file, if(is_conflict, '{CONFLICT}', 'duplicate'),
            if((file, first_line) = (kept.file, kept.line), places[2], kept)
        from claims inner join verdicts using (shared_key)
        where is_conflict or (file, first_line) <> (kept.file, kept.line)
        """
    )


def _compare_rows(db: Connection, source: Source) -> None:
    """Where a key has one row, two rows conflict only if they give different values for one column."""
    values = [_values_that_must_agree(source), *map(_stated_value, source.mergeable_columns)]
    values += [identifier(column.name) for column in source.columns if column.required]
    names = [f"value_{number}" for number in range(len(values))]
    db.execute(
        f"""
        insert into fates
        with claims as (
            select shared_key, row_key, {{'file': file, 'line': line}} as place,
                {", ".join(f"{value} as {name}" for value, name in zip(values, names, strict=True))},
                [{", ".join(f"{name} is not null" for name in names)}] as is_stated
            from ({_rows_with_shared_keys(source)}) inner join (select file, given_columns from files) using (file)
        ),
        verdicts as (
            select
                shared_key,
                {" or ".join(f"min({name}) is distinct from max({name})" for name in names)} as is_conflict,
                min(place, 2) as places,
                -- The fullest row is kept, and of equals the first.
                min({{'n_blank': -list_sum(is_stated), 'place': place, 'is_stated': is_stated}}) as kept
            from claims group by shared_key having count(*) > 1
        )
        select
            place.file, place.line, row_key, kept.place.file,
            case
                when is_conflict then '{CONFLICT}'
                when list_bool_and(list_where(kept.is_stated, is_stated)) then 'duplicate'
                else 'merged'
            end,
            if(place = places[1], places[2], places[1])
        from claims inner join verdicts using (shared_key)
        where is_conflict or place <> kept.place
        """
    )


def _merge_values(db: Connection, source: Source) -> None:
    """Fill a kept row's blanks from the rows merged into it, and the columns its file lacks from those it replaced."""
    columns = source.mergeable_columns
    # The query takes longer to plan than a small source takes to load.
    if not (columns and has_rows(db, "fates where rule in ('merged', 'superseded')")):
        names = column_list(["file", "line", *(column.name for column in columns)])
        db.execute(f"create temp table merged as select {names}, false as takes_unusual from parsed limit 0")
        return
    offered, chosen = [], []
    for number, column in enumerate(columns):
        name = identifier(column.name)
        offered += [
            f"any_value({_stated_value(column)}) filter (rule = 'merged') as merged_{number}",
            f"arg_max_null({name}, (delivery, line)) filter ({_file_gives(column)}) as replaced_{number}",
        ]
        inherited = f"if({_file_gives(column)}, null, replaced_{number})"
        chosen.append(f"coalesce({_stated_value(column)}, merged_{number}, {inherited}, {name}) as {name}")
    rows = "parsed inner join (select file, given_columns, replaced_by from files) using (file)"
    db.execute(
        f"""
        create temp table merged as
        with offers as (
            select
                row_key as offered_key, {_values_that_must_agree(source)} as agreed,
                {", ".join([*offered, "bool_or(rule = 'merged' and unusual.line is not null) as takes_unusual"])}
            from {rows} inner join fates using (file, line)
            left join (select distinct file, line from problems where rule = 'unusual') as unusual using (file, line)
            where rule in ('merged', 'superseded') and replaced_by is null and not is_rejected
            group by all
        )
        select {", ".join(["file", "line", "takes_unusual", *chosen])}
        from {rows} anti join fates using (file, line)
        inner join offers on {row_key_sql(source)} = offered_key and {_values_that_must_agree(source)} = agreed
        where not is_rejected
        """
    )


def resolve_duplicates(db: Connection, source: Source, settings: Settings) -> None:
    """Make the temporary tables `fates` and `merged` for a source."""
    db.execute("set variable assumed_species = ?", [settings.assumed_species])
    _replace_by_last_file(db, source)
    if source is CORRECTIONS:
        _keep_latest_answers(db)
    elif has_rows(db, "changes"):
        _set_voided_aside(db, source)
    _set_totals_aside(db, source, settings.reading.total_names)
    if settings.source(source.name).later_file_wins:
        _replace_by_later_files(db, source)
    (_compare_files if source.many_per_key else _compare_rows)(db, source)
    _merge_values(db, source)
