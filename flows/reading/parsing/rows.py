"""Types and validates a file's cells, and gives each row its fate within that file."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import date
from itertools import chain, islice
from typing import IO, NamedTuple

import polars as pl

from pandalus.common.text import fold
from pandalus.flows.reading.parsing.cells import Cells, Header, UnreadableFileError
from pandalus.flows.reading.parsing.conventions import settle_conventions, sound_rows
from pandalus.flows.reading.parsing.fixes import Fixer, checked_corrections
from pandalus.flows.reading.parsing.formats import read_cells
from pandalus.flows.reading.parsing.groups import counted_once, grouped_columns, settle_groups
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.layout import arranged, changes_told, column_text, converted, has_unread_date
from pandalus.flows.reading.parsing.local_times import in_utc, settle_repeated_hours
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.flows.reading.parsing.problems import (
    as_problems,
    header_flags,
    layout_findings,
    reading_findings,
    refuse_second_header,
    row_problems,
)
from pandalus.flows.reading.parsing.values import Conventions, typed
from pandalus.notes.data import note
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.schemas.declaration import Source
from pandalus.schemas.validation import Limits, failed_checks, findings_of, polars_type

_BATCHES_HELD = 2
SKIPPED = pl.Schema({"line": pl.Int64})


def rows_schema(source: Source) -> pl.Schema:
    columns = {column.name: polars_type(column) for column in source.columns}
    return pl.Schema({"line": pl.Int64(), "is_rejected": pl.Boolean(), **columns})


@dataclass(frozen=True)
class ParsedBatch:
    rows: pl.DataFrame
    """Every row, as `rows_schema`. A rejected one keeps the values that were sound."""
    problems: pl.DataFrame
    changes: pl.DataFrame
    skipped: pl.DataFrame
    """The lines that the layout passes over."""
    header: Header
    read_as: str
    columns: list[str]
    """The source's columns that the file gives."""


def _ahead(batches: Iterator[Cells]) -> Iterator[Cells]:
    """Splits the next batch while this one is worked on."""
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, batches, None)
        while cells := coming.result():
            coming = pool.submit(next, batches, None)
            yield cells


def parse_file(file: IO[bytes], source: Source, options: ReadOptions, today: date) -> Iterator[ParsedBatch]:
    """The file's batches, at least one. A file of many is read more than once, rather than held in memory."""
    expected = ExpectedColumns(source, options)

    def read() -> Iterator[Cells]:
        return arranged(read_cells(file, expected), expected)

    rest = read()
    start = list(islice(rest, _BATCHES_HELD + 1))
    of_header, n_flags_told = list(header_flags(start[0].header, expected)), 0
    held = start if len(start) <= _BATCHES_HELD else None
    # The first pass takes up where the look at the start left off, and then frees those batches.
    begun = [chain(iter(start), rest)]
    del start

    def batches() -> Iterable[Cells]:
        return held or _ahead(begun.pop() if begun else read())

    conventions = settle_conventions(batches, expected)
    flagged_names: set[str] = set()
    for batch in _values(batches, expected, conventions):
        cells, (rows, found) = batch.cells, _validated(batch, expected, today)
        is_name = pl.col("rule") == "unknown_name"
        found = found.filter(~(is_name & pl.col("value").is_in(list(flagged_names))))
        flagged_names.update(found.filter(is_name)["value"])
        skipped = pl.DataFrame({"line": cells.skipped_lines}, SKIPPED)
        problems = pl.concat([as_problems([*of_header, *cells.flags])[n_flags_told:], found])
        n_flags_told = len(of_header) + len(cells.flags)
        read_as = ", ".join([cells.form, *conventions.notes, *changes_told(expected)])
        yield ParsedBatch(
            rows, problems, batch.changes, skipped, cells.header, read_as, expected.given_columns(cells.header)
        )


class _Batch(NamedTuple):
    cells: Cells
    text: pl.DataFrame
    values: pl.DataFrame
    changes: pl.DataFrame
    doubts: list[pl.DataFrame]
    """Findings for the values that the file as a whole does not settle."""


def _values(
    batches: Callable[[], Iterable[Cells]], expected: ExpectedColumns, conventions: Conventions
) -> Iterator[_Batch]:
    """Each batch typed and corrected. Local times and groups each take a pass, as their rows may be far apart."""
    source, options = expected.source, expected.options
    zone, time_column = options.layout.time_zone, source.time_column
    hours = {}
    if zone and time_column:
        as_written = (_typed(sound_rows(cells), expected, conventions) for cells in batches())
        hours = settle_repeated_hours(as_written, source, time_column, zone)

    def corrected() -> Iterator[_Batch]:
        fixer = Fixer(source, options)
        for cells in batches():
            text, values = _typed(cells, expected, conventions)
            values, doubts = in_utc(text, values, time_column, zone, hours) if zone and time_column else (values, [])
            text, values, changes = fixer.apply(text, values)
            for column in source.columns:
                if column.kind != "integer" and options.of_column(column.name).dates:
                    is_unread = has_unread_date(cells, text[column.name], column, options, conventions)
                    doubts.append(findings_of(is_unread, column.name, "unreadable", note("write_date"), "reject"))
            yield _Batch(cells, text, values, changes, doubts)

    if not grouped_columns(expected):
        yield from corrected()
        return
    groups = settle_groups(((batch.cells, batch.text, batch.values) for batch in corrected()), expected)
    for batch in corrected():
        text, values, doubts = counted_once(batch.text, batch.values, groups, expected)
        yield batch._replace(text=text, values=values, doubts=batch.doubts + doubts)


def _typed(cells: Cells, expected: ExpectedColumns, conventions: Conventions) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The source's columns as text, with `line`; and as values in their own units."""
    columns, options = expected.source.columns, expected.options
    text = pl.DataFrame([cells.text["line"], *(column_text(cells, c, expected, conventions) for c in columns)])
    values = {
        c.name: converted(typed(text[c.name], c, options, conventions), text[c.name], c, options.of_column(c.name))
        for c in columns
    }
    return text, pl.DataFrame(values).cast({c.name: polars_type(c) for c in columns})


def _with_stock_codes(values: pl.DataFrame, options: ReadOptions) -> tuple[pl.DataFrame, pl.DataFrame]:
    """A polygon of a stock is named by its code. Returns the values, and the findings for names that have none."""
    stocks = options.vocabularies["stock"]
    codes = pl.Series([stocks.codes.get(fold(name or "")) for name in values["name"]], dtype=pl.String)
    is_stock = (values["kind"] == "stock").fill_null(False) & values["name"].is_not_null()
    unknown = findings_of(is_stock & codes.is_null(), "name", "unknown_code", stocks.remedy_notes, "reject")
    return values.with_columns(name=codes.zip_with(is_stock & codes.is_not_null(), values["name"])), unknown


def _require_workable_rules(values: pl.DataFrame, source: Source) -> None:
    for rule in (rule for rule in source.rules if rule.is_extra):
        try:
            values.select(pl.sql_expr(rule.holds))
        except pl.exceptions.PolarsError as error:
            raise UnreadableFileError(
                f"cannot be checked by your rule {rule.name}: {str(error).splitlines()[0]}. "
                "Correct the rule; `try_cast` gives a blank where `cast` fails."
            ) from None


def _validated(batch: _Batch, expected: ExpectedColumns, today: date) -> tuple[pl.DataFrame, pl.DataFrame]:
    cells, text, values = batch.cells, batch.text, batch.values
    source, options = expected.source, expected.options
    values = values.with_columns(
        pl.when(text[c.name].is_null()).then(pl.lit(c.default)).otherwise(c.name).cast(polars_type(c)).alias(c.name)
        for c in source.columns
        if c.default is not None
    )
    found = [*batch.doubts, *reading_findings(text, values, source, options)]
    if source.format == "geojson":
        values, unknown = _with_stock_codes(values, options)
        found.append(unknown)
    if source is CORRECTIONS:
        values, unfit = checked_corrections(values, options)
        found += unfit
    _require_workable_rules(values, source)
    found += [failed_checks(values, source, Limits(options.region, today)), *layout_findings(cells, text, expected)]
    # A value is reported for its gravest fault, and for each of the user's own rules that it breaks.
    own_rule = pl.when(pl.col("rule").is_in([rule.name for rule in source.rules if rule.is_extra])).then("rule")
    findings = pl.concat(found).filter(pl.struct("row", "column_name", own_rule).is_first_distinct())
    problems = row_problems(findings, cells, text, values, batch.changes, expected)
    refuse_second_header(cells, problems, expected)
    rows = _without_bad_values(values, findings).with_columns(
        text["line"], is_rejected=text["line"].is_in(problems.filter("rejects")["line"].implode())
    )
    # In a broken row, values may have slipped a column. Its identifiers are kept, to tell what it affects.
    is_whole = ~pl.col("line").is_in(cells.faults.filter(pl.col("column_name").is_null())["line"].implode())
    rows = rows.with_columns(pl.when(is_whole).then(c.name) for c in source.columns if c.kind != "id")
    return rows.select(rows_schema(source).names()), problems


def _without_bad_values(values: pl.DataFrame, findings: pl.DataFrame) -> pl.DataFrame:
    bad = findings.filter(pl.col("effect") != "flag")
    return values.with_columns(
        values[name].clone().scatter(bad.filter(column_name=name)["row"], None) for name in bad["column_name"].unique()
    )
