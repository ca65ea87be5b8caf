"""Applies a layout: from a file's own columns, codes and units to a source's."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import polars as pl

from pandalus.common.text import as_decimal, code_key
from pandalus.flows.reading.parsing.cells import Cells
from pandalus.flows.reading.parsing.dates import as_date, from_day_count
from pandalus.flows.reading.parsing.header import ExpectedColumns, field_of
from pandalus.flows.reading.parsing.numbers import without_mark
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.flows.reading.parsing.values import Conventions, blank_to_null, missing_words, undetermined_to_null
from pandalus.schemas.declaration import Column
from pandalus.schemas.units import factors
from pandalus.settings.layouts import ColumnLayout, Condition, Layout, Repeats

_IS_REPEAT, IS_ODD, _DIFFERS = "#is_repeat", "#is_odd", "#differs"
_DIGITS = 13
"""Conversions are rounded, so that 4903.0 is exactly 49.05."""


def code_keys(text: pl.Series) -> pl.Series:
    text = text.fill_null("")
    return text.replace_strict({word: code_key(word) for word in text.unique()}, return_dtype=pl.String)


def _passes(text: pl.DataFrame, condition: Condition, blanks: Sequence[str]) -> pl.Series:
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


def _holds(text: pl.DataFrame, conditions: list[Condition], blanks: Sequence[str] = ()) -> pl.Series:
    holds = pl.repeat(True, text.height, eager=True)
    for condition in conditions:
        if field_of(condition.header) in text:
            holds &= _passes(text, condition, blanks)
    return holds


def _runs(text: pl.DataFrame, repeats: Repeats) -> pl.Series:
    """A number for each run of rows."""
    starts = _holds(text, [repeats.first])
    for header in repeats.same:
        keys = text[field_of(header)].fill_null("").str.strip_chars()
        starts |= keys.ne_missing(keys.shift())
    return starts.cum_sum()


def _mark_repeats(text: pl.DataFrame, repeats: Repeats, fields: set[str]) -> pl.DataFrame:
    """Give each row its run's first value, which counts once for each `per` if the run's start is rows."""
    per = code_keys(text[field_of(repeats.per)]) if repeats.per else pl.repeat("", text.height, eager=True)
    rows = text.with_columns(run=_runs(text, repeats), per=per, is_first=_holds(text, [repeats.first]))
    counts = pl.col("is_first").first().over("run") & pl.struct("run", "per").is_first_distinct()
    present = sorted(fields & set(text.columns))
    doubts = []
    for field in present:
        rows = rows.with_columns(code_keys(text[field]).alias(f"#key{field}"))
        key = pl.col(f"#key{field}")
        is_stated = ~pl.col("is_first") & ~key.is_in(["", "0"])
        differs, is_led = key != key.first().over("run"), pl.col("is_first").first().over("run")
        doubts += [
            (is_stated & (differs | ~is_led)).alias(IS_ODD + field),
            (is_stated & differs & is_led).alias(_DIFFERS + field),
        ]
    filled = (pl.col(field).first().over("run") for field in present)
    return rows.with_columns(*filled, *doubts, (~counts).alias(_IS_REPEAT)).drop("run", "per", "is_first")


def marked(cells: Cells, mark: str, column: str, expected: ExpectedColumns) -> pl.Series:
    """The rows that have this mark in any of a column's fields."""
    names = [mark + field for field in expected.fields_of_column(column) if mark + field in cells.text]
    return cells.text.select(pl.any_horizontal(pl.col("line").is_null(), *names)).to_series()


def arranged(batches: Iterator[Cells], expected: ExpectedColumns) -> Iterator[Cells]:
    """The rows that the layout keeps, with its repeats marked."""
    layout = expected.options.layout
    if layout.repeats:
        batches = _with_repeats(batches, layout, layout.repeats, expected)
    for cells in batches:
        if layout.only_if:
            # A broken row's cells may have slipped, so no condition can be trusted to pass over it.
            is_kept = _holds(cells.text, layout.only_if, expected.options.missing_values) | cells.text["line"].is_in(
                cells.faults["line"].implode()
            )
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
        runs = _runs(text, repeats)
        last_run = [text.filter(runs == runs.max())] if text.height else []
        yield replace(cells, text=_mark_repeats(text, repeats, fields).tail(cells.text.height))


def _constant(value: str | None, column: Column, height: int) -> pl.Series:
    text = pl.repeat(value or None, height, dtype=pl.String, eager=True)
    return without_mark(text) if column.kind == "number" else text


def field_text(cells: Cells, field: str, column: Column, options: ReadOptions) -> pl.Series:
    """One field that a column is made from: trimmed, with null for a blank."""
    if field not in cells.text:
        return _constant(None, column, cells.text.height)
    given = options.of_column(column.name)
    text = blank_to_null(cells.text[field], missing_words(column, options))
    is_date = (column.kind in ("date", "time") and not given.join) or field in map(field_of, given.dates)
    declared = given.unit if column.kind in ("date", "time") else None
    day_count = declared or cells.day_count
    return from_day_count(text, day_count, bool(declared)) if is_date and day_count else text


def _dates(text: pl.Series, field: str, options: ReadOptions, conventions: Conventions) -> pl.Series:
    return as_date(text, conventions.date_orders[field], options.century_pivot, conventions.time_zones.get(field))


def has_unread_date(
    cells: Cells, text: pl.Series, column: Column, options: ReadOptions, conventions: Conventions
) -> pl.Series:
    """Whether each of a column's values still holds a part that its layout calls a date, and that is none."""
    found = pl.repeat(False, len(text), eager=True)
    for field in map(field_of, options.of_column(column.name).dates):
        written = field_text(cells, field, column, options)
        unread = written.set(_dates(written, field, options, conventions).is_not_null(), None)
        found |= (
            pl.select(pl.lit(text).str.contains(pl.lit(unread).str.replace(r"[.,]0+$", ""), literal=True))
            .to_series()
            .fill_null(False)
        )
    return found


def column_text(cells: Cells, column: Column, expected: ExpectedColumns, conventions: Conventions | None) -> pl.Series:
    """A source's column, as text. Without `conventions`, dates that are part of it stay as they are written."""
    options, height = expected.options, cells.text.height
    given = options.of_column(column.name)

    def part(field: str) -> pl.Series:
        text = field_text(cells, field, column, options)
        if conventions is None or field not in map(field_of, given.dates):
            return text
        dates = _dates(text, field, options, conventions)
        if column.kind == "integer":
            return dates.dt.year().cast(pl.String).fill_null(text)
        return dates.cast(pl.String).fill_null(text)

    if given.constant is not None:
        text = _constant(given.constant, column, height)
    elif given.join:
        parts = [part(field_of(header)).str.replace(r"^([0-9]+)[.,]0+$", "${1}") for header in given.join]
        if column.kind == "time" and len(parts) == 2:
            # A spreadsheet gives a date its midnight.
            parts[0] = parts[0].str.replace(r"[T ]00:00(:00(\.0+)?)?$", "")
        separator = " " if column.kind == "time" and "separator" not in given.model_fields_set else given.separator
        text = pl.select(pl.concat_str([pl.lit(each) for each in parts], separator=separator)).to_series()
    else:
        text = part(field_of(given.header) if given.header else column.name)
    for header in given.fallbacks:
        text = text.fill_null(part(field_of(header)))
    if given.codes:
        codes = {code_key(word): _constant(code, column, 1).item() for word, code in given.codes.items()}
        keys = code_keys(text)
        text = keys.replace_strict(codes, default=None, return_dtype=pl.String).zip_with(keys.is_in(list(codes)), text)
    if given.blank is not None:
        text = text.fill_null(_constant(given.blank, column, height))
    if given.once and _IS_REPEAT in cells.text:
        text = _constant("0", column, height).zip_with(cells.text[_IS_REPEAT], text)
        text = text.set(marked(cells, _DIFFERS, column.name, expected), None)
    if given.only_if:
        text = text.zip_with(
            _holds(cells.text, given.only_if, options.missing_values), _constant(given.otherwise, column, height)
        )
    return undetermined_to_null(text, column, options).alias(column.name)


def converted(values: pl.Series, text: pl.Series, column: Column, given: ColumnLayout) -> pl.Series:
    """Numbers in the column's own unit; null for an angle with 60 minutes or seconds."""
    if column.kind != "number" or not (given.unit or given.decimals or given.factor or given.west_positive):
        return values
    value = written = pl.lit(values)
    if given.decimals:
        # A number that shows its decimals implies none.
        value = pl.when(pl.lit(text.str.contains("[.,eE]"))).then(value).otherwise(value / 10**given.decimals)
    if given.unit in ("ddmm.m", "ddmmss"):
        size = value.abs()
        minutes, seconds = (size % 100, pl.lit(0)) if given.unit == "ddmm.m" else (size // 100 % 100, size % 100)
        degrees = size // (100 if given.unit == "ddmm.m" else 10_000)
        value = pl.when((minutes < 60) & (seconds < 60)).then(value.sign() * (degrees + minutes / 60 + seconds / 3600))
    elif given.unit in (known := factors(column.name)):
        value = value * known[given.unit]
    if given.west_positive:
        value = -value.abs()
    is_spelt_out = pl.lit(text.str.contains("(?i)[:h]|[nsewo]$"))
    value = pl.when(is_spelt_out).then(written).otherwise(value) * (given.factor or 1)
    # Converted, a code for unknown would no longer be seen.
    is_sentinel = written.is_in([float(each) for each in column.sentinels])
    return pl.select(pl.when(is_sentinel).then(written).otherwise(value.round_sig_figs(_DIGITS) + 0.0)).to_series()


def changes_told(expected: ExpectedColumns) -> Iterator[str]:
    """What the layout does to values that neither the file nor a unit explains, for `audit.files`."""
    layout = expected.options.layout
    if layout.time_zone:
        yield f"times in {layout.time_zone}"
    for name, given in layout.columns.items():
        if given.factor:
            yield f"{name} times {given.factor:.12g}"
        if given.once_per:
            yield f"{name} once per {' and '.join(given.once_per)}"
