"""Finds and words the problems of a file's rows and header."""

import re
from collections.abc import Iterable, Iterator

import polars as pl

from pandalus.flows.reading.parsing.cells import Cells, Flag, Header, UnreadableFileError
from pandalus.flows.reading.parsing.corrections import row_keys
from pandalus.flows.reading.parsing.header import ExpectedColumns, is_copy_field, unit_in_header
from pandalus.flows.reading.parsing.layout import IS_ODD, has_mark
from pandalus.flows.reading.parsing.numbers import from_exponent_form
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.flows.reading.parsing.stated_units import unit_as_written, warehouse_unit
from pandalus.flows.reading.parsing.values import unreadable_remedy, vocabulary_of
from pandalus.notes.data import note
from pandalus.notes.frames import NOTES, merge_notes, note_column, word_columns
from pandalus.schemas.declaration import Source
from pandalus.schemas.validation import failures_where

PROBLEMS = pl.Schema(
    {
        "line": pl.Int64,
        "row_key": pl.String,
        "column_name": pl.String,
        "value": pl.String,
        "rule": pl.String,
        "message": pl.String,
        "notes": pl.String,
        "rejects": pl.Boolean,
    }
)
_REJECTED_ROWS_SEARCHED = 1000
_CONTINUATION = bytes(range(0x80, 0xC0)).decode("cp1252", errors="ignore")
_GARBLED = f"\ufffd|[ÂÃÄÅÐÑ][{_CONTINUATION}]|[á-çê-ï][{_CONTINUATION}]{{2}}|[a-z]Ã$|Â$"
"""Matches a byte that fitted no character, or UTF-8 that was read as Windows-1252, such as `Ã©` for `é`.

At the end of a value, the no-break space that follows `Ã` or `Â` has been trimmed.
"""


def _is_second_code(text: pl.Series, codes: pl.Series) -> pl.Series:
    """Whether each row is the first with a numeric code whose meaning a commoner code of the file also has."""
    counts = (
        pl.DataFrame({"number": text.cast(pl.Int64, strict=False), "code": codes}).with_row_index("row").drop_nulls()
    )
    ranked = counts.group_by("code", "number").agg(pl.min("row"), pl.len()).sort(-pl.col("len").cast(pl.Int64), "row")
    return pl.int_range(len(text), eager=True).is_in(
        ranked.filter(~pl.col("code").is_first_distinct())["row"].to_list()
    )


def parsing_failures(
    text: pl.DataFrame, values: pl.DataFrame, source: Source, options: ReadOptions
) -> Iterator[pl.DataFrame]:
    """The failures for text that is garbled or unreadable, and the flags for unknown names and second codes."""
    for column in source.columns:
        name, vocabulary = column.name, vocabulary_of(column, options)
        effect = "reject" if column.required or column.strict else "null"
        if column.kind in ("id", "code") and (text[name].str.len_bytes() > text[name].str.len_chars()).any():
            yield failures_where(
                text[name].str.contains(_GARBLED), column=name, rule="garbled", remedy=note("garbled"), effect=effect
            )
        yield failures_where(
            text[name].is_not_null() & values[name].is_null(),
            column=name,
            rule="unknown_code" if column.kind == "code" else "unreadable",
            remedy=unreadable_remedy(column, options),
            effect=effect,
        )
        if vocabulary and vocabulary.is_open:
            is_new = ~values[name].is_in(list(set(vocabulary.codes.values()))) & values[name].is_first_distinct()
            yield failures_where(
                is_new,
                column=name,
                rule="unknown_name",
                remedy=note("unknown_name", setting=vocabulary.setting),
                effect="flag",
            )
            is_second = _is_second_code(text[name], values[name])
            yield failures_where(is_second, column=name, rule="second_code", remedy=note("second_code"), effect="flag")


def layout_failures(cells: Cells, text: pl.DataFrame, expected: ExpectedColumns) -> Iterator[pl.DataFrame]:
    """The flags that a layout gives rise to: a repeat that differs from its run, and a 9999 that was converted."""
    for name, column_layout in expected.options.layout.columns.items():
        if column_layout.once:
            is_odd = has_mark(cells, IS_ODD, name, expected)
            yield failures_where(is_odd, column=name, rule="odd_repeat", remedy=note("odd_repeat"), effect="flag")
        for rule in expected.source.rules:
            if (rule.name, rule.column) == ("all_nines", name) and (column_layout.unit or column_layout.factor):
                yield failures_where(
                    (text[name] == "9999").fill_null(False),
                    column=name,
                    rule=rule.name,
                    remedy=rule.notes,
                    effect="flag",
                )


def refuse_second_header(cells: Cells, problems: pl.DataFrame, expected: ExpectedColumns) -> None:
    """Refuse a file in which a rejected row is a second header with its columns in another order."""
    # Files that were pasted together may have their columns in different orders.
    if problems.is_empty():
        return
    lines = problems.filter("rejects")["line"].unique(maintain_order=True).head(_REJECTED_ROWS_SEARCHED)
    fields = [field for field in cells.header.positions if not is_copy_field(field)]
    for line, *row in cells.text.filter(pl.col("line").is_in(lines.implode())).select("line", *fields).rows():
        named = {
            field: found for field, cell in zip(fields, row, strict=True) if cell and (found := expected.fields(cell))
        }
        if len(named) > 1 and any(field not in found for field, found in named.items()):
            raise UnreadableFileError(
                f"line {line}: a second header has its columns in another order. Split the file there."
            )


def _add_units(problems: pl.DataFrame, changes: pl.DataFrame, expected: ExpectedColumns) -> pl.DataFrame:
    """Append the file's unit to each value that its layout converts, unless a correction has replaced the value."""
    for column in expected.source.columns:
        if unit := unit_as_written(column, expected.options.column_layout(column.name)):
            is_corrected = pl.col("line").is_in(
                changes.filter(pl.col("answer_id").is_null(), column_name=column.name)["line"].implode()
            )
            is_as_written = (
                (pl.col("column_name") == column.name) & pl.col("value").str.contains("[0-9]") & ~is_corrected
            )
            reminder = note_column("correct_with_unit", unit=pl.lit(unit), own_unit=pl.lit(warehouse_unit(column)))
            problems = problems.with_columns(
                value=pl.when(is_as_written).then(pl.col("value") + f" {unit}").otherwise("value"),
                message=merge_notes(pl.col("message"), pl.when(is_as_written).then(reminder)),
            )
    return problems


def row_problems(
    failures: pl.DataFrame,
    cells: Cells,
    text: pl.DataFrame,
    values: pl.DataFrame,
    changes: pl.DataFrame,
    expected: ExpectedColumns,
) -> pl.DataFrame:
    """A batch's failures and faults as `PROBLEMS`, with each value as the file has it."""
    source, rows = expected.source, failures["row"]
    if failures.is_empty() and cells.faults.is_empty():
        return PROBLEMS.to_frame()

    def written(name: str) -> pl.Series:
        fields = [field for field in expected.fields_of_column(name) if field in cells.text]
        shown = from_exponent_form(text[name].gather(rows))
        return (
            shown.fill_null(cells.text[fields[0]].gather(rows).str.strip_chars().replace("", None))
            if len(fields) == 1
            else shown
        )

    at_fault = set(failures["column_name"].unique()) & set(source.column_names)
    value = pl.coalesce(
        pl.lit(None, pl.String),
        *(pl.when(pl.col("column_name") == name).then(pl.lit(written(name))) for name in at_fault),
    )
    is_word_for_missing = (pl.col("rule") == "missing") & pl.col("value").is_not_null()
    consequence = (
        pl.when(pl.col("effect") == "null")
        .then(note_column("value_left_empty"))
        .when(is_word_for_missing)
        .then(note_column("word_for_missing", source=pl.lit(source.name)))
    )
    found = failures.with_columns(text["line"].gather(rows), value=value).select(
        "line",
        "column_name",
        "value",
        "rule",
        message=merge_notes(pl.col("remedy"), consequence),
        rejects=pl.col("effect") == "reject",
    )
    found = _add_units(found, changes, expected)
    faults = cells.faults.select("line", "column_name", "value", "rule", message="remedy", rejects=pl.lit(True))
    # A row that is broken as a whole has its values in the wrong columns: their own faults would mislead.
    problems = pl.concat([faults, found.join(faults, on="line", how="anti")])
    problems = problems.filter(pl.col("rejects") | ~pl.col("rejects").any().over("line"))
    row_indices = text["line"].search_sorted(problems["line"])
    keyed = problems.with_columns(row_keys(text[row_indices], values[row_indices], source))
    return _add_messages(keyed).sort("line", maintain_order=True)


def _add_messages(problems: pl.DataFrame) -> pl.DataFrame:
    """Word the notes of `message` in English, and keep them in `notes` as JSON for other languages."""
    as_json = "[" + pl.col("message").list.join(",").replace("", None) + "]"
    return word_columns(problems.with_columns(notes=as_json), "message").select(PROBLEMS.names())


def header_flags(header: Header, expected: ExpectedColumns) -> Iterator[Flag]:
    """Flags for headers that look like a misspelt or garbled optional column, whose values would be lost unseen."""
    for name in header.ignored:
        column = expected.likely_column(name, list(header.positions))
        if re.search(_GARBLED, name):
            yield Flag(header.line, name, rule="garbled", column=column)
        elif column:
            remedy = note("unknown_column", column=column)
            if unit := unit_in_header(name, column):
                remedy = note("unknown_column_in_unit", column=column, unit=unit)
            yield Flag(header.line, name, rule="unknown_column", remedy=remedy, column=column)


def flags_to_problems(flags: Iterable[Flag]) -> pl.DataFrame:
    rows = [
        (flag.line, None, flag.column, flag.value, flag.rule, flag.remedy or note(flag.rule), None, False)
        for flag in flags
    ]
    if not rows:
        return PROBLEMS.to_frame()
    return _add_messages(pl.DataFrame(rows, {**PROBLEMS, "message": NOTES}, orient="row"))
