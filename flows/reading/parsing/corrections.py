"""Applies the corrections to a batch, after it is typed and before it is validated."""

import re

import polars as pl

from pandalus.common.text import fold
from pandalus.flows.reading.parsing.cells import UnreadableFileError
from pandalus.flows.reading.parsing.dates import ambiguous_days, infer_date_order
from pandalus.flows.reading.parsing.layout import convert_units
from pandalus.flows.reading.parsing.numbers import has_ambiguous_comma
from pandalus.flows.reading.parsing.options import Correction, ReadOptions
from pandalus.flows.reading.parsing.stated_units import split_unit, unit_as_written, warehouse_unit
from pandalus.flows.reading.parsing.values import Conventions, as_text, parse_column, undetermined_to_null
from pandalus.notes.data import note
from pandalus.schemas.declaration import Column, Source
from pandalus.schemas.validation import failures_where, polars_type
from pandalus.settings.layouts import ColumnLayout

KEY_SEPARATOR = "|"
CHANGES = pl.Schema(
    {
        "line": pl.Int64,
        **dict.fromkeys(("row_key", "column_name", "old_value", "fix_key", "fix_old_value"), pl.String),
        **dict.fromkeys(("new_value", "action", "answer_id", "rule"), pl.String),
    }
)
"""The schema of the corrected cells and answered rows, each with the key of its correction or answer."""


def row_keys(text: pl.DataFrame, values: pl.DataFrame, source: Source) -> pl.Series:
    """Each row's key as text, with `|` between its parts. A part that could not be parsed stays as it is written."""
    parts = [as_text(values[name]).fill_null(text[name]).fill_null("") for name in source.key]
    return pl.DataFrame(parts).select(row_key=pl.concat_str(pl.all(), separator=KEY_SEPARATOR)).to_series()


def _parse_value(written: str | None, column: Column, options: ReadOptions) -> tuple[pl.Series, pl.Series]:
    """One value of a correction, as text and as a typed value. An ambiguous one, such as 1,234, is typed as null."""
    text = undetermined_to_null(pl.Series(column.name, [written or None], pl.String), column, options)
    null = pl.Series(column.name, [None], polars_type(column))
    if column.kind in ("number", "integer") and has_ambiguous_comma(written or ""):
        return text, null
    try:
        days = ambiguous_days(text) if column.kind in ("date", "time") else []
        order = infer_date_order(days, column.name, options.century_pivot)
    except UnreadableFileError:
        return text, null
    mark = "," if "," in (written or "") and "." not in (written or "") else "."
    return text, parse_column(
        text, column, options, Conventions(decimal_mark=mark, date_orders={column.name: order})
    ).cast(polars_type(column))


def _parse_and_convert(
    written: str | None, column: Column, options: ReadOptions, unit: ColumnLayout | None = None
) -> tuple[pl.Series, pl.Series]:
    """One value of a correction, as text and in the column's unit. A unit that the value states wins over `unit`."""
    number, stated_unit = split_unit(written, column)
    text, value = _parse_value(number, column, options)
    return text, convert_units(value, text, column, stated_unit or unit or ColumnLayout()).alias(column.name)


def _significant_digits(text: str | None) -> str:
    """The digits of a number without outer zeros. A slip of sign, decimal mark or zero leaves them unchanged."""
    return re.sub(r"\D", "", text or "").strip("0")


def _normalized_key(fix: Correction, source: Source, options: ReadOptions) -> str:
    """A correction's key in the form of `row_keys`, so that aliases and other ways of writing a date match."""
    parts = [part.strip() for part in fix.key.split(KEY_SEPARATOR, len(source.key) - 1)]
    parts += [""] * (len(source.key) - len(parts))
    pairs = [_parse_value(part, source.column(name), options) for part, name in zip(parts, source.key, strict=True)]
    text, values = (pl.DataFrame(list(side)) for side in zip(*pairs, strict=True))
    return str(row_keys(text, values, source).item())


def check_corrections(rows: pl.DataFrame, options: ReadOptions) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    """The corrections with standard column names, and the failures for unknown columns and unreadable values."""
    names, are_unreadable = [], []
    for source, name, value in rows.select("source", "column", "new_value").rows():
        columns = {fold(column.name): column for column in options.sources[source].columns} if source else {}
        column = columns.get(fold(name or ""))
        names.append(column.name if column else None)
        text, new = _parse_and_convert(value, column, options) if column else (pl.Series([None]),) * 2
        are_unreadable.append(text[0] is not None and new[0] is None)
    known = pl.Series("column", names, pl.String)
    is_unknown = known.is_null() & rows["source"].is_not_null()
    is_unreadable = pl.Series(are_unreadable, dtype=pl.Boolean)
    failures = [
        failures_where(
            is_unknown, column="column", rule="unreadable", remedy=note("correction_column"), effect="reject"
        ),
        failures_where(
            is_unreadable, column="new_value", rule="unreadable", remedy=note("correction_value"), effect="reject"
        ),
    ]
    # Only a returned workbook can give an answer.
    no_answer = dict.fromkeys(("answer_id", "answer_json"), pl.lit(None, pl.String))
    return rows.with_columns(known.fill_null(rows["column"]), **no_answer), failures


class Corrector:
    """Applies corrections to the batches of one file. Each is matched to the rows as they were read."""

    def __init__(self, source: Source, options: ReadOptions) -> None:
        self._source, self._options = source, options
        self._fixes = [
            (fix, _normalized_key(fix, source, options))
            for fix in options.corrections
            if fix.column in source.column_names
        ]
        self._matched_lines: dict[Correction, list[int]] = {}

    def apply(self, text: pl.DataFrame, values: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame, pl.DataFrame]:
        """The corrected text, the corrected values, and the changed cells as `CHANGES`."""
        if not self._fixes:
            return text, values, CHANGES.to_frame()
        keys = row_keys(text, values, self._source)
        rows_by_key: dict[str, list[int]] = {}
        for row in keys.is_in([key for _, key in self._fixes]).arg_true():
            rows_by_key.setdefault(keys[row], []).append(row)
        new_text, new_values = text.clone(), values.clone()
        changes: dict[tuple[int, str], dict[str, object]] = {}
        for fix, key in self._fixes:
            column, rows = self._source.column(fix.column), rows_by_key.get(key, [])
            old_number, old_unit = split_unit(fix.old_value, column)
            old = _parse_and_convert(fix.old_value, column, self._options)[1].item() if rows else None
            if fix.old_value is not None:
                rows = [
                    candidate
                    for candidate in rows
                    if text[column.name][candidate] == old_number
                    or (old is not None and values[column.name][candidate] == old)
                ]
            if not rows:
                continue
            self._refuse_several_rows(fix, column, [text["line"][row] for row in rows])
            if old is None or values[column.name][rows[0]] != old:
                self._refuse_ambiguous_unit(fix, column, text[column.name][rows[0]], text["line"][rows[0]])
            corrected = _parse_and_convert(fix.new_value, column, self._options, old_unit)
            for target, new in zip((new_text, new_values), corrected, strict=True):
                target[rows, column.name] = new.item()
            for row in rows:
                if (row, column.name) in changes:
                    raise UnreadableFileError(
                        f"line {text['line'][row]}: two corrections give its {column.name}. Remove one."
                    )
                previous = as_text(values[column.name][row : row + 1]).item() or text[column.name][row]
                changes[row, column.name] = {
                    "line": text["line"][row],
                    "row_key": key,
                    "column_name": column.name,
                    "old_value": previous,
                    "fix_key": fix.key,
                    "fix_old_value": fix.old_value,
                    "new_value": fix.new_value,
                    "action": "correct",
                }
        return new_text, new_values, pl.DataFrame(list(changes.values()), CHANGES)

    def _refuse_ambiguous_unit(self, fix: Correction, column: Column, written: str | None, line: int) -> None:
        """Refuse a correction with no unit whose number seems to be copied from a file in another unit."""
        # A number with no unit is read in the warehouse's unit, which is unlikely to be meant here.
        layout = self._options.column_layout(column.name)
        unit = unit_as_written(column, layout) if layout.unit not in (None, warehouse_unit(column)) else None
        states_unit = any(split_unit(value, column)[1] for value in (fix.old_value, fix.new_value))
        is_copied = fix.old_value is not None or _significant_digits(fix.new_value) == _significant_digits(written)
        if unit and is_copied and _significant_digits(fix.new_value) and not states_unit:
            raise UnreadableFileError(
                f"line {line}: the correction of {column.name} for the key {fix.key!r} has no unit, and this file is "
                f"in another. Write its new_value as '{fix.new_value} {unit}' if it is as in the file, or "
                f"as '{fix.new_value} {warehouse_unit(column)}' if you have converted it."
            )

    def _refuse_several_rows(self, fix: Correction, column: Column, lines: list[int]) -> None:
        """Refuse a correction of a number that matches several rows and has no old value to choose among them."""
        # Where rows are summed, one weight put on each of them would be counted several times.
        lines = self._matched_lines[fix] = self._matched_lines.get(fix, []) + lines
        if len(lines) > 1 and self._source.many_per_key and column.kind == "number" and fix.old_value is None:
            raise UnreadableFileError(
                f"line {lines[0]}: the correction of {column.name} for the key {fix.key!r} fits this row and line "
                f"{lines[1]}. Give its old_value, to tell which is meant."
            )
