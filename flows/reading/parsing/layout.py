"""Applies a layout, which converts a file's own columns, codes and units to those of a source."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import polars as pl

from pandalus.common.text import as_decimal, code_key
from pandalus.flows.reading.parsing.cells import Cells
from pandalus.flows.reading.parsing.computed import SIGNIFICANT_DIGITS, computed_text
from pandalus.flows.reading.parsing.dates import day_counts_to_text, parse_dates
from pandalus.flows.reading.parsing.header import ExpectedColumns, field_of
from pandalus.flows.reading.parsing.numbers import to_exponent_form
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.flows.reading.parsing.values import Conventions, blank_to_null, missing_words, undetermined_to_null
from pandalus.schemas.declaration import Column
from pandalus.schemas.units import conversion_factors
from pandalus.settings.layouts import ColumnLayout, Condition, Layout, Repeats

_IS_REPEAT, IS_ODD, _DIFFERS = "#is_repeat", "#is_odd", "#differs"


def code_keys(text: pl.Series) -> pl.Series:
    """The `code_key` of each cell, with an empty string for null."""
    text = text.fill_null("")
    return text.replace_strict({word: code_key(word) for word in text.unique()}, return_dtype=pl.String)


def _meets_condition(text: pl.DataFrame, condition: Condition, blanks: Sequence[str]) -> pl.Series:
    """Whether each row meets a layout's condition. `blanks` are the words that mean an empty cell."""
    cells = text[field_of(condition.header)]
    keys = code_keys(cells)
    passes = ~keys.is_in([code_key(word) for word in condition.not_among])
    if condition.among is not None:
        passes &= keys.is_in([code_key(word) for word in condition.among])
    if condition.at_most is not None:
        # With its commas dropped, a number such as 1,500.0 is read too.
        sizes = {word: as_decimal(re.sub(r",(?=[0-9]{3}\b)", "", word)) for word in cells.drop_nulls().unique()}
        over = [word for word, size in sizes.items() if size is not None and size > condition.at_most]
        passes &= ~cells.is_in(over).fill_null(False)
    if condition.or_filled:
        passes |= ~code_keys(text[field_of(condition.or_filled)]).is_in(["", *map(code_key, blanks)])
    return passes | (keys == code_keys(text[field_of(condition.or_same_as)])) if condition.or_same_as else passes


def _meets_all_conditions(text: pl.DataFrame, conditions: list[Condition], blanks: Sequence[str] = ()) -> pl.Series:
    """Whether each row meets every condition whose header the file has."""
    holds = pl.repeat(True, text.height, eager=True)
    for condition in conditions:
        if field_of(condition.header) in text:
            holds &= _meets_condition(text, condition, blanks)
    return holds


def _run_numbers(text: pl.DataFrame, repeats: Repeats) -> pl.Series:
    """The number of the run that each row is in. A run is consecutive rows that repeat one value."""
    starts = _meets_all_conditions(text, [repeats.first])
    for header in repeats.same:
        keys = text[field_of(header)].fill_null("").str.strip_chars()
        starts |= keys.ne_missing(keys.shift())
    return starts.cum_sum()


def _mark_repeats(text: pl.DataFrame, repeats: Repeats, fields: set[str]) -> pl.DataFrame:
    """Give each row the first value of its run, and mark the repeats and the rows that state another value.

    The value counts once for each distinct `per`, and only in a run that starts with a row that meets `first`.
    """
    per = code_keys(text[field_of(repeats.per)]) if repeats.per else pl.repeat("", text.height, eager=True)
    rows = text.with_columns(
        run=_run_numbers(text, repeats), per=per, is_first=_meets_all_conditions(text, [repeats.first])
    )
    is_counted = pl.col("is_first").first().over("run") & pl.struct("run", "per").is_first_distinct()
    present = sorted(fields & set(text.columns))
    marks = []
    for field in present:
        rows = rows.with_columns(code_keys(text[field]).alias(f"#key{field}"))
        key = pl.col(f"#key{field}")
        is_stated = ~pl.col("is_first") & ~key.is_in(["", "0"])
        differs, has_first_row = key != key.first().over("run"), pl.col("is_first").first().over("run")
        marks += [
            (is_stated & (differs | ~has_first_row)).alias(IS_ODD + field),
            (is_stated & differs & has_first_row).alias(_DIFFERS + field),
        ]
    filled = (pl.col(field).first().over("run") for field in present)
    return rows.with_columns(*filled, *marks, (~is_counted).alias(_IS_REPEAT)).drop("run", "per", "is_first")


def has_mark(cells: Cells, mark: str, column: str, expected: ExpectedColumns) -> pl.Series:
    """Whether each row has this mark from `_mark_repeats` in any of a column's fields."""
    names = [mark + field for field in expected.fields_of_column(column) if mark + field in cells.text]
    return cells.text.select(pl.any_horizontal(pl.col("line").is_null(), *names)).to_series()


def select_rows(batches: Iterator[Cells], expected: ExpectedColumns) -> Iterator[Cells]:
    """The batches with only the rows that the layout keeps, and with their repeats marked."""
    layout = expected.options.layout
    if layout.repeats:
        batches = _with_repeats(batches, layout, layout.repeats, expected)
    for cells in batches:
        if layout.only_if:
            # A broken row's cells may have slipped, so no condition can be trusted to pass over it.
            is_kept = _meets_all_conditions(cells.text, layout.only_if, expected.options.missing_values) | cells.text[
                "line"
            ].is_in(cells.faults["line"].implode())
            skipped = [*cells.skipped_lines, *cells.text["line"].filter(~is_kept)]
            yield replace(cells, text=cells.text.filter(is_kept), skipped_lines=skipped)
        else:
            yield cells


def _with_repeats(
    batches: Iterator[Cells], layout: Layout, repeats: Repeats, expected: ExpectedColumns
) -> Iterator[Cells]:
    fields = {
        field for name, column in layout.columns.items() if column.once for field in expected.fields_of_column(name)
    }
    last_run: list[pl.DataFrame] = []
    for cells in batches:
        # A run may go on from the batch before, so its rows are marked again and dropped.
        text = pl.concat([*last_run, cells.text])
        runs = _run_numbers(text, repeats)
        last_run = [text.filter(runs == runs.max())] if text.height else []
        yield replace(cells, text=_mark_repeats(text, repeats, fields).tail(cells.text.height))


def _constant_text(value: str | None, column: Column, height: int) -> pl.Series:
    text = pl.repeat(value or None, height, dtype=pl.String, eager=True)
    return to_exponent_form(text) if column.kind == "number" else text


def field_text(cells: Cells, field: str, column: Column, options: ReadOptions) -> pl.Series:
    """The text of one field that a column is made from, trimmed, with null for a blank."""
    if field not in cells.text:
        return _constant_text(None, column, cells.text.height)
    column_layout = options.column_layout(column.name)
    text = blank_to_null(cells.text[field], missing_words(column, options))
    is_date = (
        column.kind in ("date", "time") and not (column_layout.join or column_layout.expression)
    ) or field in map(field_of, column_layout.dates)
    declared = column_layout.unit if column.kind in ("date", "time") else None
    day_count = declared or cells.day_count
    return day_counts_to_text(text, day_count, bool(declared)) if is_date and day_count else text


def _parse_field_dates(text: pl.Series, field: str, options: ReadOptions, conventions: Conventions) -> pl.Series:
    return parse_dates(text, conventions.date_orders[field], options.century_pivot, conventions.time_zones.get(field))


def has_unreadable_date(
    cells: Cells, text: pl.Series, column: Column, options: ReadOptions, conventions: Conventions
) -> pl.Series:
    """Whether each of a column's values contains a part that its layout calls a date, but that is not one."""
    found = pl.repeat(False, len(text), eager=True)
    for field in map(field_of, options.column_layout(column.name).dates):
        written = field_text(cells, field, column, options)
        unread = written.set(_parse_field_dates(written, field, options, conventions).is_not_null(), None)
        found |= (
            pl.select(pl.lit(text).str.contains(pl.lit(unread).str.replace(r"[.,]0+$", ""), literal=True))
            .to_series()
            .fill_null(False)
        )
    return found


def column_text(cells: Cells, column: Column, expected: ExpectedColumns, conventions: Conventions | None) -> pl.Series:
    """A source's column as text, built as its layout says.

    Without `conventions`, dates in it stay as written and an expression is blank.
    """
    options, height = expected.options, cells.text.height
    column_layout = options.column_layout(column.name)

    def part(field: str) -> pl.Series:
        text = field_text(cells, field, column, options)
        if conventions is None or field not in map(field_of, column_layout.dates):
            return text
        dates = _parse_field_dates(text, field, options, conventions)
        if column.kind == "integer":
            return dates.dt.year().cast(pl.String).fill_null(text)
        return dates.cast(pl.String).fill_null(text)

    if column_layout.constant is not None:
        text = _constant_text(column_layout.constant, column, height)
    elif computation := column_layout.computation:
        text = (
            computed_text(cells, column, computation, options, conventions)
            if conventions
            else _constant_text(None, column, height)
        )
    elif column_layout.join:
        parts = [part(field_of(header)).str.replace(r"^([0-9]+)[.,]0+$", "${1}") for header in column_layout.join]
        if column.kind == "time" and len(parts) == 2:
            # A spreadsheet gives a date its midnight.
            parts[0] = parts[0].str.replace(r"[T ]00:00(:00(\.0+)?)?$", "")
        separator = (
            " "
            if column.kind == "time" and "separator" not in column_layout.model_fields_set
            else column_layout.separator
        )
        text = pl.select(pl.concat_str([pl.lit(each) for each in parts], separator=separator)).to_series()
    else:
        text = part(field_of(column_layout.header) if column_layout.header else column.name)
    for header in column_layout.fallbacks:
        text = text.fill_null(part(field_of(header)))
    if column_layout.codes:
        codes = {code_key(word): _constant_text(code, column, 1).item() for word, code in column_layout.codes.items()}
        keys = code_keys(text)
        text = keys.replace_strict(codes, default=None, return_dtype=pl.String).zip_with(keys.is_in(list(codes)), text)
    if column_layout.blank is not None:
        text = text.fill_null(_constant_text(column_layout.blank, column, height))
    if column_layout.once and _IS_REPEAT in cells.text:
        text = _constant_text("0", column, height).zip_with(cells.text[_IS_REPEAT], text)
        text = text.set(has_mark(cells, _DIFFERS, column.name, expected), None)
    if column_layout.only_if:
        text = text.zip_with(
            _meets_all_conditions(cells.text, column_layout.only_if, options.missing_values),
            _constant_text(column_layout.otherwise, column, height),
        )
    return undetermined_to_null(text, column, options).alias(column.name)


def convert_units(values: pl.Series, text: pl.Series, column: Column, column_layout: ColumnLayout) -> pl.Series:
    """Convert numbers to the column's own unit. An angle with 60 or more minutes or seconds becomes null."""
    if column.kind != "number" or not (
        column_layout.unit or column_layout.decimals or column_layout.factor or column_layout.west_positive
    ):
        return values
    value = written = pl.lit(values)
    if column_layout.decimals:
        # A number that shows its decimals implies none.
        value = pl.when(pl.lit(text.str.contains("[.,eE]"))).then(value).otherwise(value / 10**column_layout.decimals)
    if column_layout.unit in ("ddmm.m", "ddmmss"):
        magnitude = value.abs()
        minutes, seconds = (
            (magnitude % 100, pl.lit(0))
            if column_layout.unit == "ddmm.m"
            else (magnitude // 100 % 100, magnitude % 100)
        )
        degrees = magnitude // (100 if column_layout.unit == "ddmm.m" else 10_000)
        value = pl.when((minutes < 60) & (seconds < 60)).then(value.sign() * (degrees + minutes / 60 + seconds / 3600))
    elif column_layout.unit in (unit_factors := conversion_factors(column.name)):
        value = value * unit_factors[column_layout.unit]
    if column_layout.west_positive:
        value = -value.abs()
    is_sexagesimal = pl.lit(text.str.contains("(?i)[:h]|[nsewo]$"))
    value = pl.when(is_sexagesimal).then(written).otherwise(value) * (column_layout.factor or 1)
    # Converted, a code for unknown would no longer be seen.
    is_sentinel = written.is_in([float(each) for each in column.sentinels])
    return pl.select(
        pl.when(is_sentinel).then(written).otherwise(value.round_sig_figs(SIGNIFICANT_DIGITS) + 0.0)
    ).to_series()


def describe_conversions(expected: ExpectedColumns) -> Iterator[str]:
    """Phrases for `audit.files` that describe the layout's time zone, factors and `once_per`."""
    layout = expected.options.layout
    if layout.time_zone:
        yield f"times in {layout.time_zone}"
    for name, column_layout in layout.columns.items():
        if column_layout.factor:
            yield f"{name} times {column_layout.factor:.12g}"
        if column_layout.once_per:
            yield f"{name} once per {' and '.join(column_layout.once_per)}"
