"""Cuts parsed files to a part of their rows: those that are no later than a day, or that no other file replaces."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date
from typing import Literal

import polars as pl

from pandalus.flows.changes.fingerprints import fingerprint
from pandalus.flows.reading.cache import Files, RawFile
from pandalus.flows.reading.parsing.rows import rows_schema
from pandalus.schemas import SOURCES
from pandalus.schemas.declaration import Source
from pandalus.warehouse import Connection, connect


def latest_records(db: Connection) -> dict[str, date]:
    """Each source's latest day. One with no record takes the latest of any, since its past is then a revision."""
    latest = dict(
        db.execute("select source, latest_record from audit.freshness where latest_record is not null").fetchall()
    )
    # A year's TAC is known ahead, so yearly sources say less of when the records end.
    days = [day for name, day in latest.items() if name in SOURCES and "year" not in SOURCES[name].column_names]
    of_any = max(days or latest.values(), default=date.min)
    return {name: latest.get(name, of_any) for name, source in SOURCES.items() if source.date_sql}


def _rows(source: Source, files: list[RawFile]) -> pl.DataFrame:
    parts = [
        pl.read_parquet(path, columns=rows_schema(source).names(), glob=False).with_columns(file=pl.lit(file.label))
        for file in files
        for path in file.paths("rows")
    ]
    return pl.concat([pl.DataFrame(schema={**rows_schema(source), "file": pl.String}), *parts])


def _rows_after(date_sql: str, rows: pl.DataFrame, cutoff: date) -> pl.DataFrame:
    with connect(":memory:") as db:
        db.register("parsed", rows.to_arrow())
        return pl.DataFrame(db.sql(f"from parsed where {date_sql} > ?", params=[cutoff]).to_arrow_table())


def _cached_copy(file: RawFile, rows: pl.DataFrame) -> RawFile:
    """A file of the cache that has these rows in place of its own, with their problems and corrections."""
    copy = replace(
        file,
        entry=file.entry.with_name(fingerprint(file.entry.name, rows.height, rows.hash_rows().sum())),
        batches={part: [] for part in file.batches} | {"rows": [0]},
        n_rows=rows.height,
        n_rejected=int(rows["is_rejected"].sum()),
    )
    rows.write_parquet(copy.paths("rows")[0])
    for part in ("problems", "changes"):
        if tables := [pl.read_parquet(path, glob=False) for path in file.paths(part)]:
            copy.batches[part] = [0]
            pl.concat(tables).join(rows, on="line", how="semi").write_parquet(copy.paths(part)[0])
    return copy


def _filter_files(
    source: Source, files: list[RawFile], rows: pl.DataFrame, on: list[str], how: Literal["semi", "anti"]
) -> list[RawFile]:
    """The files, cut in the cache to their rows that are (`semi`) or are not (`anti`) among these."""
    cut_files = []
    for file in files:
        kept = _rows(source, [file]).join(rows, on=on, how=how, nulls_equal=True, maintain_order="left").drop("file")
        if kept.height == file.n_rows:
            cut_files.append(file)
        elif kept.height:
            cut_files.append(_cached_copy(file, kept))
    return cut_files


def without_new_rows(source: Source, before: Files, after: Files, cutoffs: dict[str, date]) -> list[RawFile]:
    """The source's later files, less their new rows. A row whose key was there before is never new, whatever its
    date; nor is one with no date of its own or of its parent's."""
    dated = SOURCES[source.parent] if source.parent else source
    if not dated.date_sql:
        return after[source.name]
    key = [source.key[0]] if source.parent else list(source.key)
    new = _rows_after(dated.date_sql, _rows(dated, after[dated.name]), cutoffs[dated.name])
    new = new.join(_rows(dated, before[dated.name]), on=key, how="anti", nulls_equal=True)
    return _filter_files(source, after[source.name], new, key if source.parent else ["file", "line"], "anti")


def up_to_year(source: Source, files: Files, last_year: int) -> list[RawFile]:
    """The source's files, less the rows of later years. A TAC's year counts too, though it is known ahead."""
    dated = SOURCES[source.parent] if source.parent else source
    if not (date_sql := dated.date_sql or ("year" in dated.column_names and "make_date(year, 12, 31)")):
        return files[source.name]
    later = _rows_after(date_sql, _rows(dated, files[dated.name]), date(last_year, 12, 31))
    return _filter_files(
        source, files[source.name], later, [source.key[0]] if source.parent else ["file", "line"], "anti"
    )


def _with_other_columns(source: Source, file: RawFile, others: list[RawFile]) -> RawFile:
    """A copy of the file in the cache, in which the columns that it lacks have the values of the others' rows."""
    lacking = [column.name for column in source.mergeable_columns if column.name not in file.columns]
    if not (lacking and file.n_rows):
        return file
    earlier = _rows(source, others).filter(~pl.col("is_rejected")).group_by(source.key)
    values = earlier.agg(pl.col(lacking).drop_nulls().last())
    rows = _rows(source, [file]).drop("file").join(values, source.key, "left", nulls_equal=True, maintain_order="left")
    rows = rows.with_columns(pl.coalesce(f"{name}_right", name).alias(name) for name in lacking)
    return _cached_copy(file, rows.select(rows_schema(source).names()))


def override_rows(source: Source, files: list[RawFile], names: Collection[str]) -> list[RawFile]:
    """The files, with the rows of the named ones in place of the others' rows of the same key.

    A rejected row replaces nothing, and a column that a named file lacks keeps its values.
    """
    others = [file for file in files if file.name not in names]
    winners = [_with_other_columns(source, file, others) for file in files if file.name in names]
    key = list(source.replaced_by or source.key)
    return (
        [*_filter_files(source, others, _rows(source, winners).filter(~pl.col("is_rejected")), key, "anti"), *winners]
        if winners
        else files
    )


def rows_of_removed_parents(source: Source, before: Files, after: Files) -> list[RawFile]:
    """The rows of removed tows or samples. They stay until their parent goes, or it would pass for an empty one."""
    if not source.parent:
        return []
    parent, key = SOURCES[source.parent], [source.key[0]]
    still_there = pl.concat([_rows(parent, after[parent.name])[key], _rows(source, after[source.name])[key]])
    removed = _rows(parent, before[parent.name]).join(still_there, on=key, how="anti")
    files = _filter_files(source, before[source.name], removed, key, "semi")
    return [replace(file, name=f"{file.name} (before)") for file in files if file.n_rows]


def _answers(files: list[RawFile]) -> set[str | None]:
    paths = (path for file in files for path in file.paths("changes"))
    return {each for path in paths for each in pl.read_parquet(path, glob=False)["answer_id"]}


def have_same_rows(source: Source, first: list[RawFile], second: list[RawFile]) -> bool:
    """Whether two lists of files hold the same rows, in any order, and have the same answers."""
    if _answers(first) != _answers(second):
        return False
    one, other = (_rows(source, files).drop("line") for files in (first, second))
    return one.sort(one.columns).equals(other.sort(one.columns))
