"""Stops a run that has lost data, by comparing the draft's rows with those of the warehouse, attached as `published`.

A row that is now rejected counts as lost, like one that is gone. A stopped run publishes nothing, so the next one stops
too. A loss is measured from the most rows that there have been since one was last accepted, so small losses add up.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from pandalus.common.text import counted, first_few, stock_and_year
from pandalus.errors import AlertFact, PandalusError
from pandalus.flows.loading.fates import CONFLICT
from pandalus.flows.loading.ownership import Table
from pandalus.flows.loading.standard import standard_columns
from pandalus.schemas import SOURCES
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.schemas.declaration import Column, Source
from pandalus.settings.intake import Stops
from pandalus.warehouse import Connection, identifier, literal, records

_GUARDED = f"(from {{}} where not (source = '{CORRECTIONS.name}' and contains(file, '#')))"
"""A ledger without the sheets of returned workbooks, since a clerk who takes back an answer must not stop the night."""


@dataclass(frozen=True)
class _Part:
    """The rows of a source in one year, one stock, or both."""

    year: int | None
    stock: str | None
    n_published: int
    n_now: int
    latest_before: date | None
    latest_now: date | None
    n_before: int
    """The most rows that it has had since a loss was last accepted."""

    @property
    def n_lost(self) -> int:
        return self.n_before - self.n_now

    @property
    def name(self) -> str:
        return stock_and_year(self.stock, self.year)


def _is_over_limit(n_before: int, n_now: int, stops: Stops) -> bool:
    return 100 * (n_before - n_now) > stops.lost_pct * n_before


def _describe_fall(n_before: int, n_published: int, n_now: int) -> str:
    return (
        f"went from {counted(n_before, 'row')} to {n_now:,}{', over several runs' if n_before > n_published else ''}."
    )


def _old_and_new_rows(source: Source) -> str:
    """SQL for the published rows and the draft's. An older warehouse may lack a column, which is then null."""
    return f"""(
        select *, true as is_old from published.raw.{source.name}
        union all by name
        select *, false as is_old from raw.{source.name}
    )"""


def _has_value(column: Column) -> str:
    """SQL for whether a cell holds more than its column's default."""
    name = identifier(column.name)
    return f"{name} is not null" if column.default is None else f"{name} <> {literal(column.default)}"


def _dated_rows(source: Source) -> str:
    """SQL for those rows, each with its `day`, its `stock`, and as `record` the part of its key that is no date.

    `has_0`, `has_1` and so on tell whether it has a value in each of the source's columns.
    """
    stock = "stock" if "stock" in standard_columns(source) else "null::varchar"
    record = [identifier(name) for name in source.key if source.column(name).kind not in ("date", "time")]
    has_values = "".join(f", {_has_value(column)} as has_{number}" for number, column in enumerate(source.columns))
    chosen = f"is_old, {stock} as stock, row({', '.join(record) or 'true'}) as record{has_values}"
    if not source.parent:
        return f"select {chosen}, {source.date_sql or 'null::date'} as day from {_old_and_new_rows(source)}"
    parents = f"left join ({days_of_parents(source)}) using ({identifier(source.key[0])})"
    return f"select {chosen}, parent_day as day from {_old_and_new_rows(source)} {parents}"


def days_of_parents(source: Source) -> str:
    """SQL for the key and the `parent_day` of each tow or sample that a source's rows can belong to."""
    # One date serves both sides, so that a tow which is removed or dated anew takes none of its catches with it.
    parent, key = SOURCES[str(source.parent)], identifier(source.key[0])
    day = f"arg_min({parent.date_sql}, is_old)"
    return f"select {key}, {day} as parent_day from {_old_and_new_rows(parent)} group by {key}"


def _parts(db: Connection, source: Source, rows: str) -> list[_Part]:
    """The whole source, then its stocks, its years, and each stock in each year."""
    query = f"""
        with parts as (
            select year, stock, count(*) filter (is_old) as n_published, count(*) filter (not is_old) as n_now,
                max(day) filter (is_old), max(day) filter (not is_old)
            from (select *, year(day) as year from ({rows}))
            group by cube (year, stock)
            having (grouping(year) = 1 or year is not null) and (grouping(stock) = 1 or stock is not null)
        )
        select parts.*, greatest(n_published, peaks.n_rows) from parts
        left join audit.row_peaks as peaks
            on peaks.source = ? and peaks.year is not distinct from parts.year
            and peaks.stock is not distinct from parts.stock
        order by parts.year is not null, parts.stock is not null, parts.year, parts.stock
    """
    return [_Part(*row) for row in db.execute(query, [source.name]).fetchall()]


def forget_peaks(db: Connection, sources: Collection[str]) -> None:
    """Measure the later losses of these sources from the rows that they have now."""
    db.execute("delete from audit.row_peaks where list_contains(?, source)", [list(sources)])


def _record_peaks(db: Connection, source: Source, parts: list[_Part]) -> None:
    forget_peaks(db, [source.name])
    if peaks := [(source.name, part.year, part.stock, part.n_before) for part in parts if part.n_lost > 0]:
        db.executemany("insert into audit.row_peaks values (?, ?, ?, ?)", peaks)


def _were_only_redated(db: Connection, rows: str, condition: str, stops: Stops) -> bool:
    """Whether the published rows that meet this condition are few, and all still there, as when a date is mended."""
    query = f"""
        select sum(n_meeting) <= ? and bool_and(n_now >= n_before) from (
            select count(*) filter (is_old and {condition}) as n_meeting,
                count(*) filter (is_old) as n_before, count(*) filter (not is_old) as n_now
            from ({rows}) group by record having n_meeting > 0
        )
    """
    return db.execute(query, [stops.lost_rows]).fetchall() == [(True,)]


def _losses_within(db: Connection, source: Source, stops: Stops) -> Iterator[tuple[str, AlertFact]]:
    """The years and stocks that have lost too many rows, and a latest record that has moved back in time."""
    rows = _dated_rows(source)
    whole, *parts = _parts(db, source, rows)
    _record_peaks(db, source, [whole, *parts])
    # In a series, a single row may be all that is known of its year or stock.
    is_series = "year" in source.key or "stock" in source.key

    def is_loss(part: _Part) -> bool:
        if part.n_now >= part.n_published or not _is_over_limit(part.n_before, part.n_now, stops):
            return False
        if part.n_lost > stops.lost_rows:
            return True
        if is_series:
            return part.stock is None or part.n_now == 0
        is_year_gone = part.stock is None and part.n_now == 0
        return is_year_gone and not _were_only_redated(db, rows, f"year(day) = {part.year}", stops)

    lost: list[_Part] = []
    for part in parts:
        is_reported = any((each.year, each.stock) in ((part.year, None), (None, part.stock)) for each in lost)
        if not is_reported and is_loss(part):
            lost.append(part)
    for part in lost:
        yield (
            f"{source.name} of {part.name} {_describe_fall(part.n_before, part.n_published, part.n_now)}",
            AlertFact("lost_part", source.name, count=part.n_lost, part=part.name),
        )
    before, now = whole.latest_before, whole.latest_now
    has_moved_back = before and now and now < before and all(part.year != before.year for part in lost)
    if has_moved_back and not _were_only_redated(db, rows, f"day > {literal(now)}", stops):
        yield (
            f"The latest record of {source.name} moved back from {before} to {now}.",
            AlertFact("moved_back", source.name),
        )


def _lost_columns(
    db: Connection, source: Source, given: Collection[str], stops: Stops
) -> Iterator[tuple[str, AlertFact]]:
    """The columns that had values and have none, or that many of a year's remaining rows have lost."""
    # A file that still has a column with a default may well have come to hold nothing else.
    watched = {
        number: column.name
        for number, column in enumerate(source.columns)
        if not column.required and (column.default is None or column.name not in given)
    }
    counts = "".join(
        f", count(*) filter (has_{number} and is_old) as before_{number}"
        f", count(*) filter (has_{number} and not is_old) as now_{number}"
        for number in watched
    )
    n_rows_gone = "greatest(sum(if(is_old, 1, -1)), 0)"
    query = f"select year(day) as year, bool_or(not is_old) as has_rows, {n_rows_gone} as n_rows_gone{counts}"
    years = records(db, f"{query} from ({_dated_rows(source)}) group by 1 order by year") if watched else []
    for number, name in watched.items():
        before, now = f"before_{number}", f"now_{number}"
        emptied = [year for year in years if year["has_rows"] and year[before] and not year[now]]
        if any(year[now] for year in years):
            emptied = [year for year in emptied if year["year"] and year[before] > stops.lost_rows]
            where = f" in {', '.join(first_few([str(year['year']) for year in emptied], 5))}"
        else:
            where = ""
        if n_lost := sum(year[before] for year in emptied):
            yield (
                f"The column {name} of {source.name} had {counted(n_lost, 'value')}{where}, and now has none.",
                AlertFact("lost_column", source.name, count=n_lost, part=name),
            )
            continue
        for year in years:
            n_lost = year[before] - year[now] - year["n_rows_gone"]
            if n_lost > stops.lost_rows and _is_over_limit(year[before], year[before] - n_lost, stops):
                where = f" in {year['year']}" if year["year"] else ""
                yield (
                    f"The column {name} of {source.name} went from {counted(year[before], 'value')} "
                    f"to {year[now]:,}{where}.",
                    AlertFact("lost_column", source.name, count=n_lost, part=name),
                )


def _likely_cause_of_lost_column(db: Connection, source: str) -> str:
    query = """
        select header from audit.ignored_columns where source = $1
        except select header from published.audit.ignored_columns where source = $1 order by header
    """
    if headers := [repr(header) for (header,) in db.execute(query, [source]).fetchall()]:
        return (
            f"These headers are new, and are not read: {', '.join(first_few(headers))}. "
            "If the column was renamed, give its new header in a layout."
        )
    return "Was it left out of the files, or are its values now unreadable?"


def rows_by_source(db: Connection, ledger: str = "audit.ledger") -> Counter[str]:
    """The number of loaded rows of each source."""
    return Counter(dict(db.execute(f"select source, sum(rows_loaded) from {ledger} group by source").fetchall()))


def comparable_sources(db: Connection, sources: Mapping[str, Source], damaged: Collection[Table]) -> dict[str, Source]:
    """The sources whose published rows can be read, with those of their parent, and whose columns have their types."""
    query = """
        select table_name from duckdb_columns() as old
        left join (from duckdb_columns() where database_name = current_database()) as now
            using (schema_name, table_name, column_name)
        where old.database_name = 'published' and schema_name = 'raw'
        group by table_name having bool_and(old.data_type = now.data_type or table_name in ?)
    """
    sound = {name for (name,) in db.execute(query, [list(SOURCES)]).fetchall() if ("raw", name) not in damaged}
    had_rows = +rows_by_source(db, "published.audit.ledger")
    return {name: each for name, each in sources.items() if name in had_rows and {name, each.parent or name} <= sound}


def removed_files(db: Connection, comparable: Mapping[str, Source]) -> list[dict[str, Any]]:
    """The files that are gone. `rows_lost` counts their rows whose key no file gives now: none, after a renaming."""
    removed = records(
        db,
        """
        select source, file, rows_loaded as rows_lost from published.audit.ledger
        anti join audit.ledger using (source, file) order by all
        """,
    )
    for name in {each["source"] for each in removed}.intersection(comparable):
        keys = map(identifier, comparable[name].key)
        is_same = " and ".join(f"old.{key} is not distinct from now.{key}" for key in keys)
        query = f"""
            select old.file, count(*) from {_old_and_new_rows(comparable[name])} as old
            anti join raw.{name} as now on {is_same}
            where is_old and old.file not in (select file from audit.ledger where source = ?) group by old.file
        """
        lost = dict(db.execute(query, [name]).fetchall())
        for each in removed:
            if each["source"] == name:
                each["rows_lost"] = lost.get(each["file"], 0)
    # The next workbook of the same name may well lack a sheet that had no answer.
    return [
        each for each in removed if each["rows_lost"] or each["source"] != CORRECTIONS.name or "#" not in each["file"]
    ]


def _likely_cause(db: Connection, source: str) -> str:
    query = "from duckdb_tables() where (database_name, schema_name, table_name) = (current_database(), 'raw', ?)"
    if not db.execute(query, [source]).fetchone():
        return "It is no longer among the `extra_sources` of the settings, so its files are not read."
    query = """
        select file from audit.ledger as now left join published.audit.ledger as old using (source, file)
        where source = ? and now.rows_rejected > coalesce(old.rows_rejected, 0) order by file
    """
    worse_files = [file for (file,) in db.execute(query, [source]).fetchall()]
    if not worse_files:
        skipped = "select count(*) from {}audit.skipped_rows where source = $1"
        query = f"select ({skipped.format('')}) > ({skipped.format('published.')})"
        if db.execute(query, [source]).fetchall() == [(True,)]:
            return "The `only_if` of its layout skips more rows than before."
        return "Is a file missing or cut short?"
    query = "select count(*) from audit.rejections where source = ? and rule = ? and list_contains(?, file)"
    [(n_conflicts,)] = db.execute(query, [source, CONFLICT, worse_files]).fetchall()
    if n_conflicts and len(worse_files) > 1:
        return (
            f"{counted(n_conflicts, 'row')} give different values for the same keys: remove the old file, or "
            f"set `later_file_wins` under [sources.{source}]."
        )
    return f"More rows of {worse_files[0]} are rejected: `pandalus check FILE --source {source}` lists them."


def stop_on_loss(
    db: Connection,
    comparable: Mapping[str, Source],
    removed: list[dict[str, Any]],
    stops: Stops,
    given_columns: Mapping[str, Collection[str]],
) -> None:
    """Hold each source to its total, and those that are `comparable` to their years, stocks, last day and columns.

    `given_columns` are those that some file of each source now has.
    """
    if stops.lost_pct == 100:
        return
    loaded = rows_by_source(db, _GUARDED.format("audit.ledger"))
    peaks = dict(
        db.execute("select source, n_rows from audit.row_peaks where year is null and stock is null").fetchall()
    )
    # A correction has no year or stock, and any of its optional columns may come to be unused.
    comparable = {name: source for name, source in comparable.items() if source is not CORRECTIONS}
    # The webhook words only the first facts, so each source has one among the headlines.
    lines, headlines, details = [], [], []
    for source, published in sorted(rows_by_source(db, _GUARDED.format("published.audit.ledger")).items()):
        losses = list(_losses_within(db, comparable[source], stops)) if source in comparable and loaded[source] else []
        before = max(published, peaks.get(source, 0))
        if loaded[source] < published and _is_over_limit(before, loaded[source], stops):
            message = f"{source} {_describe_fall(before, published, loaded[source])}"
            losses.insert(0, (message, AlertFact("lost_rows", source, count=before - loaded[source])))
        if losses:
            gone = [each for each in removed if each["source"] == source and each["rows_lost"]]
            lines += [*first_few([message for message, _ in losses], 5), f"  {_likely_cause(db, source)}"]
            lines += [f"  {line}" for line in first_few([f"removed: {each['file']}" for each in gone])]
            headlines.append(losses[0][1])
            details += [fact for _, fact in losses[1:]]
            details += [AlertFact("removed_file", source, each["file"], each["rows_lost"]) for each in gone]
        elif source in comparable and (
            columns := list(_lost_columns(db, comparable[source], given_columns[source], stops))
        ):
            lines += [*(message for message, _ in columns), f"  {_likely_cause_of_lost_column(db, source)}"]
            headlines.append(columns[0][1])
            details += [fact for _, fact in columns[1:]]
    if lines:
        lines.append("If the loss is meant, run again with --accept-loss.")
        raise PandalusError("\n".join(lines), facts=[*headlines, *details])
