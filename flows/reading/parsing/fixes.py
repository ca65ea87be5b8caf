"""Applies the corrections to a batch, after it is typed and before it is validated."""

import re

import polars as pl

from pandalus.common.text import fold
from pandalus.flows.reading.parsing.cells import UnreadableFileError
from pandalus.flows.reading.parsing.dates import days_in_doubt, settle_date_order
from pandalus.flows.reading.parsing.layout import converted
from pandalus.flows.reading.parsing.options import Fix, ReadOptions
from pandalus.flows.reading.parsing.stated_units import own_unit, split_unit, unit_as_written
from pandalus.flows.reading.parsing.values import Conventions, as_text, typed, undetermined_to_null
from pandalus.notes.data import note
from pandalus.schemas.declaration import Column, Source
from pandalus.schemas.validation import findings_of, polars_type
from pandalus.settings.layouts import ColumnLayout

KEY_SEPARATOR = "|"
CHANGES = pl.Schema(
    {"line": pl.Int64, **dict.fromkeys(("row_key", "column_name", "old_value", "fix_key", "fix_old_value"), pl.String)}
)
"""The cells that were corrected, each with the key of its correction."""


def row_keys(text: pl.DataFrame, values: pl.DataFrame, source: Source) -> pl.Series:
    """A part that could not be read stands as it is written."""
    parts = [as_text(values[name]).fill_null(text[name]).fill_null("") for name in source.key]
    return pl.DataFrame(parts).select(row_key=pl.concat_str(pl.all(), separator=KEY_SEPARATOR)).to_series()


def _typed(given: str | None, column: Column, options: ReadOptions) -> tuple[pl.Series, pl.Series]:
    """One value of a correction, as text and typed. With no others to settle it, one in doubt is unreadable."""
    text = undetermined_to_null(pl.Series(column.name, [given or None], pl.String), column, options)
    unread = pl.Series(column.name, [None], polars_type(column))
    if column.kind in ("number", "integer") and re.fullmatch("-?[1-9][0-9]{0,2},[0-9]{3}", given or ""):
        return text, unread
    try:
        days = days_in_doubt(text) if column.kind in ("date", "time") else []
        order = settle_date_order(days, column.name, options.century_pivot)
    except UnreadableFileError:
        return text, unread
    mark = "," if "," in (given or "") and "." not in (given or "") else "."
    return text, typed(text, column, options, Conventions(mark, {column.name: order})).cast(polars_type(column))


def _value_of(
    given: str | None, column: Column, options: ReadOptions, unit: ColumnLayout | None = None
) -> tuple[pl.Series, pl.Series]:
    """As `_typed`, converted from the unit that the value states, or else from `unit`."""
    number, stated_unit = split_unit(given, column)
    text, value = _typed(number, column, options)
    return text, converted(value, text, column, stated_unit or unit or ColumnLayout()).alias(column.name)


def _digits(text: str | None) -> str:
    """What a slipped sign, decimal mark or zero leaves unchanged."""
    return re.sub(r"\D", "", text or "").strip("0")


def _plain_key(fix: Fix, source: Source, options: ReadOptions) -> str:
    parts = [part.strip() for part in fix.key.split(KEY_SEPARATOR, len(source.key) - 1)]
    parts += [""] * (len(source.key) - len(parts))
    pairs = [_typed(part, source.column(name), options) for part, name in zip(parts, source.key, strict=True)]
    text, values = (pl.DataFrame(list(side)) for side in zip(*pairs, strict=True))
    return str(row_keys(text, values, source).item())


def checked_corrections(rows: pl.DataFrame, options: ReadOptions) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    """The corrections with each column under its own name; and the findings for a bad column or value."""
    names, are_unreadable = [], []
    for source, name, value in rows.select("source", "column", "new_value").rows():
        columns = {fold(column.name): column for column in options.sources[source].columns} if source else {}
        column = columns.get(fold(name or ""))
        names.append(column.name if column else None)
        text, new = _value_of(value, column, options) if column else (pl.Series([None]),) * 2
        are_unreadable.append(text[0] is not None and new[0] is None)
    known = pl.Series("column", names, pl.String)
    is_unknown = known.is_null() & rows["source"].is_not_null()
    is_unreadable = pl.Series(are_unreadable, dtype=pl.Boolean)
    unfit = [
        findings_of(is_unknown, "column", "unreadable", note("correction_column"), "reject"),
        findings_of(is_unreadable, "new_value", "unreadable", note("correction_value"), "reject"),
    ]
    return rows.with_columns(known.fill_null(rows["column"])), unfit


class Fixer:
    """Corrects the batches of one file. Every correction is matched to the rows as they were read."""

    def __init__(self, source: Source, options: ReadOptions) -> None:
        self._source, self._options = source, options
        self._fixes = [
            (fix, _plain_key(fix, source, options)) for fix in options.fixes if fix.column in source.column_names
        ]
        self._lines: dict[Fix, list[int]] = {}

    def apply(self, text: pl.DataFrame, values: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame, pl.DataFrame]:
        """The corrected text and values, and the `CHANGES`."""
        if not self._fixes:
            return text, values, CHANGES.to_frame()
        keys = row_keys(text, values, self._source)
        rows_of: dict[str, list[int]] = {}
        for row in keys.is_in([key for _, key in self._fixes]).arg_true():
            rows_of.setdefault(keys[row], []).append(row)
        new_text, new_values = text.clone(), values.clone()
        changes: dict[tuple[int, str], tuple[object, ...]] = {}
        for fix, key in self._fixes:
            column, rows = self._source.column(fix.column), rows_of.get(key, [])
            old_number, old_unit = split_unit(fix.old_value, column)
            old = _value_of(fix.old_value, column, self._options)[1].item() if rows else None
            if fix.old_value is not None:
                rows = [
                    r
                    for r in rows
                    if text[column.name][r] == old_number or (old is not None and values[column.name][r] == old)
                ]
            if not rows:
                continue
            self._refuse_several(fix, column, [text["line"][row] for row in rows])
            if old is None or values[column.name][rows[0]] != old:
                self._refuse_unit_in_doubt(fix, column, text[column.name][rows[0]], text["line"][rows[0]])
            corrected = _value_of(fix.new_value, column, self._options, old_unit)
            for target, new in zip((new_text, new_values), corrected, strict=True):
                target[rows, column.name] = new.item()
            for row in rows:
                if (row, column.name) in changes:
                    raise UnreadableFileError(
                        f"line {text['line'][row]}: two corrections give its {column.name}. Remove one."
                    )
                was = as_text(values[column.name][row : row + 1]).item() or text[column.name][row]
                changes[row, column.name] = (text["line"][row], key, column.name, was, fix.key, fix.old_value)
        return new_text, new_values, pl.DataFrame(list(changes.values()), CHANGES, orient="row")

    def _refuse_unit_in_doubt(self, fix: Fix, column: Column, written: str | None, line: int) -> None:
        """A number with no unit is in ours, which cannot be meant of one that was copied from a file in another."""
        layout = self._options.of_column(column.name)
        unit = unit_as_written(column, layout) if layout.unit not in (None, own_unit(column)) else None
        states_unit = any(split_unit(value, column)[1] for value in (fix.old_value, fix.new_value))
        is_copied = fix.old_value is not None or _digits(fix.new_value) == _digits(written)
        if unit and is_copied and _digits(fix.new_value) and not states_unit:
            raise UnreadableFileError(
                f"line {line}: the correction of {column.name} for the key {fix.key!r} has no unit, and this file is "
                f"in another. Write its new_value as '{fix.new_value} {unit}' if it is as in the file, or "
                f"as '{fix.new_value} {own_unit(column)}' if you have converted it."
            )

    def _refuse_several(self, fix: Fix, column: Column, lines: list[int]) -> None:
        """Where rows are summed, one weight put on each of them would be counted several times."""
        lines = self._lines[fix] = self._lines.get(fix, []) + lines
        if len(lines) > 1 and self._source.many_per_key and column.kind == "number" and fix.old_value is None:
            raise UnreadableFileError(
                f"line {lines[0]}: the correction of {column.name} for the key {fix.key!r} fits this row and line "
                f"{lines[1]}. Give its old_value, to tell which is meant."
            )
