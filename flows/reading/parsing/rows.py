"""Types and validates a file's cells, and decides which of its rows are rejected."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import date
from itertools import chain, islice
from typing import IO, NamedTuple

import polars as pl

from pandalus.common.text import fold
from pandalus.flows.reading.parsing.answered_rows import AnswerFinder
from pandalus.flows.reading.parsing.cells import Cells, Header, UnreadableFileError
from pandalus.flows.reading.parsing.computed import expression_failures
from pandalus.flows.reading.parsing.conventions import infer_conventions, without_faulty_rows
from pandalus.flows.reading.parsing.corrections import CHANGES, Corrector, check_corrections, row_keys
from pandalus.flows.reading.parsing.groups import apply_groups, once_per_columns, resolve_groups
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.layout import (
    column_text,
    convert_units,
    describe_conversions,
    has_unreadable_date,
    select_rows,
)
from pandalus.flows.reading.parsing.local_times import convert_to_utc, resolve_repeated_hours
from pandalus.flows.reading.parsing.lookup import read_with_lookup
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.flows.reading.parsing.problems import (
    flags_to_problems,
    header_flags,
    layout_failures,
    parsing_failures,
    refuse_second_header,
    row_problems,
)
from pandalus.flows.reading.parsing.returned_workbook import read_answers, sheets_of_answers
from pandalus.flows.reading.parsing.values import Conventions, parse_column
from pandalus.notes.data import note
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.schemas.declaration import Source
from pandalus.schemas.validation import CheckContext, failed_checks, failures_where, polars_type

RETURNED_WORKBOOK = "a returned workbook of problems"
_MAX_BATCHES_IN_MEMORY = 2
SKIPPED = pl.Schema({"line": pl.Int64})


def rows_schema(source: Source) -> pl.Schema:
    """The schema of parsed rows: `line`, `is_rejected`, and the source's columns."""
    columns = {column.name: polars_type(column) for column in source.columns}
    return pl.Schema({"line": pl.Int64(), "is_rejected": pl.Boolean(), **columns})


@dataclass(frozen=True)
class ParsedBatch:
    """One batch of a file, typed and validated."""

    rows: pl.DataFrame
    """Every row, as `rows_schema`. A rejected row keeps the values that were valid."""
    problems: pl.DataFrame
    changes: pl.DataFrame
    skipped: pl.DataFrame
    """The lines that the layout leaves out."""
    header: Header
    read_as: str
    """The file's format and conventions, in words."""
    columns: list[str]
    """The source's columns that the file gives."""


def _prefetch(batches: Iterator[Cells]) -> Iterator[Cells]:
    """Yield the batches, while another thread reads the next one."""
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(next, batches, None)
        while cells := future.result():
            future = pool.submit(next, batches, None)
            yield cells


def _parse_answers(file: IO[bytes], sheet_name: str) -> ParsedBatch:
    rows, flags = read_answers(file, sheet_name, rows_schema(CORRECTIONS))
    return ParsedBatch(
        rows=rows,
        problems=flags_to_problems(flags),
        changes=CHANGES.to_frame(),
        skipped=SKIPPED.to_frame(),
        header=Header(names=[], line=1, positions={}, ignored=[]),
        read_as=RETURNED_WORKBOOK,
        columns=CORRECTIONS.column_names,
    )


def parse_file(file: IO[bytes], source: Source, options: ReadOptions, today: date) -> Iterator[ParsedBatch]:
    """Parse and validate a file, in at least one batch. A large file is read several times, to spare memory."""
    if source is CORRECTIONS and options.member in sheets_of_answers(file, options.limits):
        yield _parse_answers(file, str(options.member))
        return
    expected = ExpectedColumns(source, options)

    def read() -> Iterator[Cells]:
        return select_rows(read_with_lookup(file, expected), expected)

    rest = read()
    first_batches = list(islice(rest, _MAX_BATCHES_IN_MEMORY + 1))
    flags_of_header, n_flags_reported = list(header_flags(first_batches[0].header, expected)), 0
    in_memory = first_batches if len(first_batches) <= _MAX_BATCHES_IN_MEMORY else None
    # The first pass reuses the batches that are already read, and then frees them.
    first_pass = [chain(iter(first_batches), rest)]
    del first_batches

    def batches() -> Iterable[Cells]:
        return in_memory or _prefetch(first_pass.pop() if first_pass else read())

    conventions = infer_conventions(batches, expected)
    flagged_names: set[str] = set()
    for batch in _typed_batches(batches, expected, conventions):
        cells, (rows, batch_problems) = batch.cells, _validate_batch(batch, expected, today)
        is_name = pl.col("rule") == "unknown_name"
        batch_problems = batch_problems.filter(~(is_name & pl.col("value").is_in(list(flagged_names))))
        flagged_names.update(batch_problems.filter(is_name)["value"])
        skipped = pl.DataFrame({"line": cells.skipped_lines}, SKIPPED)
        problems = pl.concat([flags_to_problems([*flags_of_header, *cells.flags])[n_flags_reported:], batch_problems])
        n_flags_reported = len(flags_of_header) + len(cells.flags)
        read_as = ", ".join([cells.form, *conventions.notes, *describe_conversions(expected)])
        yield ParsedBatch(
            rows=rows,
            problems=problems,
            changes=batch.changes,
            skipped=skipped,
            header=cells.header,
            read_as=read_as,
            columns=expected.given_columns(cells.header),
        )


class _TypedBatch(NamedTuple):
    cells: Cells
    text: pl.DataFrame
    values: pl.DataFrame
    changes: pl.DataFrame
    failures: list[pl.DataFrame]
    """The failures that were found before validation, such as an ambiguous local time."""


def _typed_batches(
    batches: Callable[[], Iterable[Cells]], expected: ExpectedColumns, conventions: Conventions
) -> Iterator[_TypedBatch]:
    """Yield each batch typed and corrected."""
    # Local times and groups each need a pass over the whole file, as their rows may be far apart.
    source, options = expected.source, expected.options
    zone, time_column = options.layout.time_zone, source.time_column
    resolved_times = {}
    if zone and time_column:
        as_written = (_text_and_values(without_faulty_rows(cells), expected, conventions) for cells in batches())
        resolved_times = resolve_repeated_hours(as_written, source, time_column, zone)

    def corrected_batches() -> Iterator[_TypedBatch]:
        corrector, answer_finder = Corrector(source, options), AnswerFinder(options.answers, batches)
        for cells, answered in map(answer_finder.apply, batches()):
            text, values = _text_and_values(cells, expected, conventions)
            values, failures = (
                convert_to_utc(text, values, time_column=time_column, zone=zone, resolved=resolved_times)
                if zone and time_column
                else (values, [])
            )
            text, values, changes = corrector.apply(text, values)
            if answered:
                indices = [each["index"] for each in answered]
                keys = row_keys(text[indices], values[indices], source)
                changes = pl.concat([changes, pl.DataFrame(answered, CHANGES).with_columns(keys)])
            for column in source.columns:
                failures += expression_failures(cells, text, column, options, conventions)
                if column.kind != "integer" and options.column_layout(column.name).dates:
                    is_unread = has_unreadable_date(
                        cells, text[column.name], column=column, options=options, conventions=conventions
                    )
                    failures.append(
                        failures_where(
                            is_unread, column=column.name, rule="unreadable", remedy=note("write_date"), effect="reject"
                        )
                    )
            yield _TypedBatch(cells=cells, text=text, values=values, changes=changes, failures=failures)

    if not once_per_columns(expected):
        yield from corrected_batches()
        return
    groups = resolve_groups(((batch.cells, batch.text, batch.values) for batch in corrected_batches()), expected)
    for batch in corrected_batches():
        text, values, failures = apply_groups(batch.text, batch.values, groups, expected)
        yield batch._replace(text=text, values=values, failures=batch.failures + failures)


def _text_and_values(
    cells: Cells, expected: ExpectedColumns, conventions: Conventions
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The source's columns as text, with `line`, and as typed values in the warehouse's units."""
    columns, options = expected.source.columns, expected.options
    text = pl.DataFrame(
        [cells.text["line"], *(column_text(cells, column, expected, conventions) for column in columns)]
    )
    values = {
        column.name: convert_units(
            parse_column(text[column.name], column, options, conventions),
            text[column.name],
            column,
            options.column_layout(column.name),
        )
        for column in columns
    }
    for column in columns:
        if expected.is_made(column, cells.header):
            if not options.column_layout(column.name).join:
                parts = (pl.lit(values[name]).cast(pl.String) for name in column.made_from)
                values[column.name] = pl.select(pl.concat_str(parts, separator="-")).to_series()
                text = text.with_columns(values[column.name].alias(column.name))
            mark = f"{column.name}_is_given"
            values[mark] = values[mark].fill_null(False)
            text = text.with_columns(pl.col(mark).fill_null("false"))
    return text, pl.DataFrame(values).cast({column.name: polars_type(column) for column in columns})


def _with_stock_codes(values: pl.DataFrame, options: ReadOptions) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The values with each stock's polygon named by its code, and the failures for names that are not a stock's."""
    stocks = options.vocabularies["stock"]
    codes = pl.Series([stocks.codes.get(fold(name or "")) for name in values["name"]], dtype=pl.String)
    is_stock = (values["kind"] == "stock").fill_null(False) & values["name"].is_not_null()
    unknown = failures_where(
        is_stock & codes.is_null(), column="name", rule="unknown_code", remedy=stocks.remedy_notes, effect="reject"
    )
    return values.with_columns(name=codes.zip_with(is_stock & codes.is_not_null(), values["name"])), unknown


def _require_computable_rules(values: pl.DataFrame, source: Source) -> None:
    """Refuse the file if one of the user's own rules raises an error on its values."""
    for rule in (rule for rule in source.rules if rule.is_extra):
        try:
            values.select(pl.sql_expr(rule.holds))
        except pl.exceptions.PolarsError as error:
            raise UnreadableFileError(
                f"cannot be checked by your rule {rule.name}: {str(error).splitlines()[0]}. "
                "Correct the rule; `try_cast` gives a blank where `cast` fails."
            ) from None


def _validate_batch(batch: _TypedBatch, expected: ExpectedColumns, today: date) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Fill in the defaults and validate a batch. Returns its rows as `rows_schema`, and its `PROBLEMS`."""
    cells, text, values = batch.cells, batch.text, batch.values
    source, options = expected.source, expected.options
    values = values.with_columns(
        pl.when(text[column.name].is_null())
        .then(pl.lit(column.default))
        .otherwise(column.name)
        .cast(polars_type(column))
        .alias(column.name)
        for column in source.columns
        if column.default is not None
    )
    found = [*batch.failures, *parsing_failures(text, values, source, options)]
    if source.format == "geojson":
        values, unknown = _with_stock_codes(values, options)
        found.append(unknown)
    if source is CORRECTIONS:
        values, correction_failures = check_corrections(values, options)
        found += correction_failures
    _require_computable_rules(values, source)
    found += [
        failed_checks(values, source, CheckContext(options.region, today)),
        *layout_failures(cells, text, expected),
    ]
    # What is made from a bad value has no fault of its own.
    made = [column.name for column in source.columns if expected.is_made(column, cells.header)]
    if made:
        found = [each.filter(~pl.col("column_name").is_in(made) | (pl.col("rule") != "missing")) for each in found]
    # A value is reported for its most severe fault, and for each of the user's own rules that it breaks.
    own_rule = pl.when(pl.col("rule").is_in([rule.name for rule in source.rules if rule.is_extra])).then("rule")
    reported = pl.concat(found).filter(pl.struct("row", "column_name", own_rule).is_first_distinct())
    problems = row_problems(reported, cells=cells, text=text, values=values, changes=batch.changes, expected=expected)
    refuse_second_header(cells, problems, expected)
    rows = _without_bad_values(values, reported).with_columns(
        text["line"], is_rejected=text["line"].is_in(problems.filter("rejects")["line"].implode())
    )
    # In a broken row, values may be in the wrong columns. Its identifiers are kept, to show what it affects.
    is_whole = ~pl.col("line").is_in(cells.faults.filter(pl.col("column_name").is_null())["line"].implode())
    rows = rows.with_columns(pl.when(is_whole).then(column.name) for column in source.columns if column.kind != "id")
    return rows.select(rows_schema(source).names()), problems


def _without_bad_values(values: pl.DataFrame, failures: pl.DataFrame) -> pl.DataFrame:
    """The values with null in place of each that failed a check, unless it was only flagged."""
    bad = failures.filter(pl.col("effect") != "flag")
    return values.with_columns(
        values[name].clone().scatter(bad.filter(column_name=name)["row"], None) for name in bad["column_name"].unique()
    )
